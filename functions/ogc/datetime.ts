import type { Comparison, Filter } from "#shared/filters/filter.ts";
import { Problem } from "#shared/problem.ts";
import { isTimeType } from "#shared/values/scalars.ts";
import { DAY_MS, dateToTime, parseInstant } from "#shared/values/time.ts";
import { quote } from "#shared/wording.ts";
import type { SheetState } from "../workbooks/state.ts";

const invalid = (text: string): Problem =>
  new Problem(
    400,
    "invalid-parameter",
    `datetime: ${quote(text)} is no time or interval. Write 2024-03-01T09:30:00Z, ` +
      "or a start and an end with / between them and .. for an open end.",
  );

const isOpen = (end: string): boolean => end === "" || end === "..";

/** The first and last millisecond of `datetime`. A date stands for its whole day. */
function parseInterval(text: string): [number, number] {
  // An offset's plus sign that was not encoded arrives as a space.
  const ends = text.replace(/ (?=\d\d:?\d\d(\/|$))/g, "+").split("/");
  const [from = "", to = from] = ends;
  const restOfDay = Number.isNaN(dateToTime(to)) ? 0 : DAY_MS - 1;
  const start = isOpen(from) ? -Infinity : parseInstant(from);
  const end = isOpen(to) ? Infinity : parseInstant(to) + restOfDay;
  if (ends.length > 2 || ends.every(isOpen) || !(start <= end)) throw invalid(text);
  return [start, end];
}

/** Tests the first date or time column. In a sheet without one every row passes, as the standard says. */
export function datetimeFilter({ columns }: SheetState, text: string): Filter | undefined {
  const [start, end] = parseInterval(text);
  const column = columns.find(({ type }) => isTimeType(type));
  if (!column) return undefined;

  const bound = (comparison: Comparison, time: number): Filter[] =>
    Number.isFinite(time)
      ? [{ kind: "compare", column: column.id, comparison, value: { time } }]
      : [];
  const earliest = column.type === "date" ? Math.floor(start / DAY_MS) * DAY_MS : start;
  return { kind: "and", operands: [...bound("ge", earliest), ...bound("le", end)] };
}
