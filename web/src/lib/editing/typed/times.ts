import type { Column } from "#shared/api/sheets.ts";
import { readDate, type DateOrder } from "#shared/parsing/dates.ts";
import { DAY_MS, timeToDate, timeToDatetime } from "#shared/values/time.ts";
import { quote } from "#shared/wording.ts";
import type { Region } from "#shared/values/format-cell.ts";
import type { Reading } from "./reading.ts";

const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a format costs far more than using one, and a paste reads thousands of cells. */
function partsOf(time: number, locale: string | undefined, options: Intl.DateTimeFormatOptions) {
  const key = JSON.stringify([locale, options]);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, options));
  return formats.get(key)!.formatToParts(time);
}

function dateOrderOf(locale?: string): DateOrder {
  const first = partsOf(0, locale, {}).find(({ type }) => type !== "literal")?.type;
  return first === "day" ? "day-first" : first === "month" ? "month-first" : "year-first";
}

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
function offsetAt(time: number, timeZone?: string): number {
  const name = partsOf(time, "en", { timeZone, timeZoneName: "longOffset" }).at(-1)!.value;
  const [hours = 0, minutes = 0, seconds = 0] = (name.match(/\d+/g) ?? []).map(Number);
  return (/[-−]/.test(name) ? -1000 : 1000) * ((hours * 60 + minutes) * 60 + seconds);
}

/** The first instant at which a zone's clocks show this time, if they ever do. */
const instantOf = (onClock: number, timeZone?: string): number | undefined =>
  [onClock - DAY_MS, onClock + DAY_MS]
    .map((near) => onClock - offsetAt(near, timeZone))
    .find((time) => time + offsetAt(time, timeZone) === onClock);

/** A datetime cell as the reader's clock shows it: `2024-03-01 09:30`. */
export function writeDatetime(column: Column, cell: string, { timeZone }: Region): string {
  const time = Date.parse(cell);
  const onClock = column.format?.zoneless ? time : time + offsetAt(time, timeZone);
  return timeToDatetime(onClock)
    .replace("T", " ")
    .replace(/(:00)?\.000Z$|Z$/, "");
}

/** `3/4/2024` is read in the locale's order, and never in another where that gives no date. */
export function readTypedTime(column: Column, text: string, region: Region): Reading {
  const isDate = column.type === "date";
  const written = readDate(text);
  const time = written?.times[dateOrderOf(region.locale)] ?? NaN;
  if (!written || Number.isNaN(time)) {
    const [kind, example] = isDate ? ["date", "2024-03-31"] : ["date and time", "2024-03-31 14:30"];
    return { fault: `${quote(text)} is not a ${kind}. Write it as in ${example}.` };
  }

  const offset = written.clock?.offset;
  if (isDate) {
    if (time % DAY_MS === 0) return { cell: timeToDate(time) };
    return { fault: "This column holds dates without a time. Leave the time out." };
  }
  if (column.format?.zoneless) {
    if (!offset) return { cell: timeToDatetime(time) };
    return { fault: "This column holds times without a zone. Leave the zone out." };
  }
  const instant = offset === undefined ? instantOf(time, region.timeZone) : time;
  if (instant !== undefined) return { cell: timeToDatetime(instant) };
  return { fault: `The clocks skip ${quote(text)} in your time zone. Add a zone, such as UTC.` };
}
