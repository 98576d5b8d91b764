export const DAY_MS = 86_400_000;

const DATE_LENGTH = "2024-03-01".length;
const DATETIME_LENGTH = "2024-03-01T09:30:00.000Z".length;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_TO_1970 = 719_528;

/** The number written in `text` from `start` up to `end`, or NaN. */
function digits(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

// Counted by hand: this runs once per cell of an import, and Date.UTC takes year 99 for 1999.
function leadingDate(text: string): number {
  if (text[4] !== "-" || text[7] !== "-") return NaN;
  const year = digits(text, 0, 4);
  const month = digits(text, 5, 7);
  const day = digits(text, 8, 10);
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const monthLength = (DAYS_IN_MONTH[month - 1] ?? 0) + (month === 2 ? leapDay : 0);
  if (!(day >= 1 && day <= monthLength)) return NaN;

  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1]! + (month > 2 ? leapDay : 0) + day - 1;
  return (year * 365 + leapDays + dayOfYear - DAYS_TO_1970) * DAY_MS;
}

/** Milliseconds since 1970 for a date cell, and NaN for any other text. */
export const dateToTime = (text: string): number =>
  text.length === DATE_LENGTH ? leadingDate(text) : NaN;

/** Milliseconds since 1970 for a datetime cell, and NaN for any other text. */
export function datetimeToTime(text: string): number {
  if (text.length !== DATETIME_LENGTH || text[10] !== "T" || text[23] !== "Z") return NaN;
  if (text[13] !== ":" || text[16] !== ":" || text[19] !== ".") return NaN;
  const hour = digits(text, 11, 13);
  const minute = digits(text, 14, 16);
  const second = digits(text, 17, 19);
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  return leadingDate(text) + ((hour * 60 + minute) * 60 + second) * 1000 + digits(text, 20, 23);
}

export const timeToDatetime = (time: number): string => new Date(time).toISOString();

export const timeToDate = (time: number): string => timeToDatetime(time).slice(0, DATE_LENGTH);

const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/**
 * Milliseconds since 1970 for an ISO 8601 date or time, or NaN. A time without a zone is read as
 * UTC, and one that is finer than a millisecond gives a fraction.
 */
export function parseInstant(text: string): number {
  const match = ISO_8601.exec(text);
  if (!match) return NaN;
  const [, date, clock = "00:00", second = "00", fraction = "", sign, hours, minutes] = match;
  const local =
    datetimeToTime(`${date}T${clock}:${second}.000Z`) + Number(fraction.padEnd(9, "0")) / 1e6;
  const offset = (Number(hours ?? 0) * 60 + Number(minutes ?? 0)) * 60_000;
  const time = sign === "-" ? local + offset : local - offset;
  // An offset can carry a time out of the years that have four digits.
  return Number.isNaN(time) || timeToDatetime(time).length !== DATETIME_LENGTH ? NaN : time;
}
