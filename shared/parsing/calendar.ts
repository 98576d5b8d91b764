import { DAY_MS } from "../values/time.ts";

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The Gregorian calendar repeats every 400 years. */
const CYCLE = { years: 400, length: 146_097 * DAY_MS };

export function isDay(year: number, month: number, day: number): boolean {
  if (year < 0 || month < 1 || month > 12 || day < 1) return false;
  if (day <= MONTH_LENGTHS[month - 1]!) return true;
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Milliseconds since 1970 at the start of a day in UTC, or NaN where there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  if (!isDay(year, month, day)) return NaN;
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  return Date.UTC(year + CYCLE.years, month - 1, day) - CYCLE.length;
}

/** Whether an instant has a four-digit year, as cells must. */
export const isWritable = (time: number): boolean => time >= FIRST_TIME && time < END_OF_TIME;
const FIRST_TIME = startOfDay(0, 1, 1);
const END_OF_TIME = startOfDay(9999, 12, 31) + DAY_MS;

/** Day 60 of the 1900 system is 29 February 1900, which Excel counts though there was none. */
const PHANTOM_DAY = 60;

/** Milliseconds since 1970 for a spreadsheet's count of days, or NaN where it is no date. */
export function serialToTime(serial: number, system: 1900 | 1904): number {
  const sinceStart = Math.round(serial * DAY_MS);
  if (system === 1904) return startOfDay(1904, 1, 1) + sinceStart;
  if (Math.floor(serial) === PHANTOM_DAY) return NaN;
  // Excel has no days before 1900. LibreOffice has, and counts back without the phantom day.
  return startOfDay(1899, 12, serial >= 1 && serial < PHANTOM_DAY ? 31 : 30) + sinceStart;
}
