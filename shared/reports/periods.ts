// Days and stretches of days, as people write them. All sums are in whole days, so no zone matters.
import { dateToTime, DAY_MS, timeToDate } from "../values/time.ts";

/** Both ends are dates, and both belong to it. */
export interface Period {
  start: string;
  end: string;
}

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };
const STEPS = { last: -1, this: 0, next: 1 };

/** For a menu. `last N days` takes any number. */
export const relativePeriods = [
  "today",
  "yesterday",
  "last 7 days",
  "last 30 days",
  ...["week", "month", "quarter", "year"].flatMap((unit) => [`this ${unit}`, `last ${unit}`]),
];

export const addDays = (date: string, days: number): string =>
  timeToDate(dateToTime(date) + days * DAY_MS);

/** The date on a zone's calendars. */
export function dayIn(timeZone: string, time: number): string {
  const options = { timeZone, year: "numeric", month: "2-digit", day: "2-digit" } as const;
  const parts = new Intl.DateTimeFormat("en", options).formatToParts(time);
  const part = (type: string) => parts.find((each) => each.type === type)!.value;
  return `${part("year")}-${part("month")}-${part("day")}`;
}

/** The first moment of a date in a zone. It is searched for, since clocks may skip midnight. */
export function startOfDay(timeZone: string, date: string): number {
  const MINUTE = 60_000;
  let [before, within] = [dateToTime(date) - DAY_MS, dateToTime(date) + DAY_MS];
  while (within - before > MINUTE) {
    const middle = before + Math.floor((within - before) / MINUTE / 2) * MINUTE;
    if (dayIn(timeZone, middle) < date) before = middle;
    else within = middle;
  }
  return within;
}

/** `first` counts months from the start of year 0. */
function months(first: number, count: number): Period {
  const timeOf = (month: number) => new Date(0).setUTCFullYear(0, month, 1);
  return { start: timeToDate(timeOf(first)), end: timeToDate(timeOf(first + count) - DAY_MS) };
}

const monthOf = (date: string) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;

function relativePeriod(text: string, today: string): Period | undefined {
  const shift = ["yesterday", "today", "tomorrow"].indexOf(text);
  if (shift >= 0) return { start: addDays(today, shift - 1), end: addDays(today, shift - 1) };

  const days = /^last ([1-9]\d{0,3}) days?$/.exec(text)?.[1];
  if (days) return { start: addDays(today, -Number(days)), end: addDays(today, -1) };

  const [, which, unit] = /^(last|this|next) (week|month|quarter|year)$/.exec(text) ?? [];
  if (!unit) return undefined;
  const step = STEPS[which as keyof typeof STEPS];
  if (unit === "week") {
    const sinceMonday = (new Date(today).getUTCDay() + 6) % 7;
    const start = addDays(today, step * 7 - sinceMonday);
    return { start, end: addDays(start, 6) };
  }
  const length = MONTHS_IN[unit as keyof typeof MONTHS_IN];
  return months((Math.floor(monthOf(today) / length) + step) * length, length);
}

/** Years end before 9000, so that the day after a period is still a date. */
function singlePeriod(text: string, today: string): Period | undefined {
  if (text < "9" && !Number.isNaN(dateToTime(text))) return { start: text, end: text };
  const [, year, month, quarter] = /^([1-8]\d{3})(?:-(0[1-9]|1[0-2])|-q([1-4]))?$/.exec(text) ?? [];
  if (!year) return relativePeriod(text, today);
  const january = Number(year) * 12;
  if (month) return months(january + Number(month) - 1, 1);
  return quarter ? months(january + (Number(quarter) - 1) * 3, 3) : months(january, 12);
}

/** Reads `2024`, `2024-Q1`, `2024-03`, a date, `last month`, or two of these around `..`. */
export function parsePeriod(text: string, today: string): Period | undefined {
  const ends = text.split("..").map((end) => singlePeriod(end.trim().toLowerCase(), today));
  const [start, end] = [ends[0]?.start, ends.at(-1)?.end];
  return start && end && ends.length <= 2 && start <= end ? { start, end } : undefined;
}

/** Reads a date, `today`, or `start of` or `end of` a period. */
export function parseDay(text: string, today: string): string | undefined {
  const [, side, rest = text] = /^\s*(start|end) of (.+)$/i.exec(text) ?? [];
  const period = parsePeriod(rest, today);
  if (side) return period?.[side.toLowerCase() as keyof Period];
  return period?.start === period?.end ? period?.start : undefined;
}

/** "March 2024", "2024", or the two dates. */
export function describePeriod({ start, end }: Period, locale?: string): string {
  const format = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" }).formatRange(
      new Date(start),
      new Date(end),
    );
  const isWholeMonths = start.endsWith("-01") && addDays(end, 1).endsWith("-01");
  if (!isWholeMonths) return format({ dateStyle: "medium" });
  const isWholeYears = start.endsWith("-01-01") && end.endsWith("-12-31");
  return format(isWholeYears ? { year: "numeric" } : { year: "numeric", month: "long" });
}
