import type { Column } from "#shared/api/sheets.ts";
import { formatted } from "#shared/templates/values.ts";
import { cellFormatter, type CellFormatter } from "#shared/values/format-cell.ts";
import { datetimeToTime, timeToDatetime } from "#shared/values/time.ts";
import type { Context } from "./context.ts";

/** A stored time as a zone's clocks show it. A spreadsheet's format knows no zones. */
function clockIn(timeZone: string): (time: number) => string {
  const offsets = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  return (time) => {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([+-])(\d\d):(\d\d)/.exec(offsets.format(time)) ?? [];
    const offset = (Number(hours) * 60 + Number(minutes)) * 60_000;
    return timeToDatetime(sign === "-" ? time - offset : time + offset);
  };
}

/** Writes cells in a spreadsheet's format. Those that it does not suit are left to `plain`. */
export function inPattern(
  pattern: string,
  column: Column,
  plain: CellFormatter,
  { region }: Context,
): CellFormatter {
  if (column.type === "text") return plain;
  const hasZone = column.type === "datetime" && !column.format?.zoneless;
  const clock = hasZone ? clockIn(region.timeZone) : undefined;
  return (cell) => {
    const time = clock && typeof cell === "string" ? datetimeToTime(cell) : NaN;
    const value = Number.isNaN(time) ? cell : clock!(time);
    return formatted(value, pattern, region.locale)?.trim() ?? plain(cell);
  };
}

/** As the grid shows a column, or in a pattern. Making one is slow, so each is made once. */
export function formatterOf(column: Column, pattern: string | undefined, context: Context) {
  const { type, format } = column;
  const isResult = column.formula !== undefined;
  return context.memos.named(JSON.stringify(["format", type, format, isResult, pattern]), () => {
    const plain = cellFormatter(column, context.region);
    return pattern === undefined ? plain : inPattern(pattern, column, plain, context);
  });
}
