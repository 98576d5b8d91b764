import { DAY_MS } from "../values/time.ts";
import { isDay, isWritable, startOfDay } from "./calendar.ts";
import { digitsAt, isDigit, plainCharacters } from "./digits.ts";
import { monthNumber } from "./month-names.ts";

export const dateOrders = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof dateOrders)[number];

/** A date, perhaps with a time, and how it was written. */
export interface WrittenDate {
  /**
   * Milliseconds since 1970 under each order, or NaN where that gives no date. A time without a
   * zone is read as UTC. All three agree where the writing leaves no choice.
   */
  times: Record<DateOrder, number>;
  /** The mark between the parts of a date such as 01/02/2024, whose order is open. Else empty. */
  mark: string;
  shortYear: boolean;
  clock: Clock | undefined;
}

interface Clock {
  /** Milliseconds since midnight. */
  time: number;
  /** Minutes ahead of UTC, where a zone was written. */
  offset: number | undefined;
  /** Digits below the millisecond were dropped. */
  truncated: boolean;
}

type Day = Omit<WrittenDate, "clock">;

const MINUTE = 60_000;
const HYPHEN = 45;
const COLON = 58;
const POINT = 46;
const SPACE = 32;
const LETTER_T = 84;
const LETTER_Z = 90;
export const ISO_DATE_LENGTH = 10;
const ISO_SECONDS_LENGTH = 19;
const ISO_MILLISECONDS_LENGTH = 23;

/** The quick check for `2024-03-01` at an offset of `text`. */
export function startsWithIsoDate(text: string, start: number): boolean {
  return (
    text.charCodeAt(start + 4) === HYPHEN &&
    text.charCodeAt(start + 7) === HYPHEN &&
    isDay(digitsAt(text, start, 4), digitsAt(text, start + 5, 2), digitsAt(text, start + 8, 2))
  );
}

export const endsWithZ = (text: string, end: number): boolean =>
  text.charCodeAt(end - 1) === LETTER_Z;

/** The quick check for `2024-03-01T09:30:00`, also with a space, milliseconds or `Z`. */
export function isIsoDatetime(text: string, start: number, end: number): boolean {
  if (end - start < ISO_SECONDS_LENGTH) return false;
  const length = end - start - (endsWithZ(text, end) ? 1 : 0);
  if (length === ISO_MILLISECONDS_LENGTH) {
    if (text.charCodeAt(start + 19) !== POINT || digitsAt(text, start + 20, 3) < 0) return false;
  } else if (length !== ISO_SECONDS_LENGTH) return false;

  const joint = text.charCodeAt(start + ISO_DATE_LENGTH);
  return (
    (joint === LETTER_T || joint === SPACE) &&
    text.charCodeAt(start + 13) === COLON &&
    text.charCodeAt(start + 16) === COLON &&
    isBelow(digitsAt(text, start + 11, 2), 24) &&
    isBelow(digitsAt(text, start + 14, 2), 60) &&
    isBelow(digitsAt(text, start + 17, 2), 60) &&
    startsWithIsoDate(text, start)
  );
}

/** Text that passed `isIsoDatetime`, as `2024-03-01T09:30:00.000Z`. */
export function canonicalIsoDatetime(text: string): string {
  const joined = text.charCodeAt(ISO_DATE_LENGTH) === LETTER_T ? text : text.replace(" ", "T");
  if (joined.length < ISO_MILLISECONDS_LENGTH) return `${joined.slice(0, ISO_SECONDS_LENGTH)}.000Z`;
  return joined.length === ISO_MILLISECONDS_LENGTH ? `${joined}Z` : joined;
}

const isBelow = (value: number, limit: number) => value >= 0 && value < limit;

/** Hours ahead of UTC. CST, IST and BST are left out: each names several zones. */
// prettier-ignore
const ZONES = new Map(Object.entries({
  Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3,
  MSK: 3, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  EDT: -4, EST: -5, CDT: -5, MDT: -6, MST: -7, PDT: -7, PST: -8, AKDT: -8, AKST: -9, HST: -10,
}));
const OFFSET = /^(?:UTC|GMT)? ?([-+])(\d\d?)(?::?([0-5]\d))?(?: [A-Z]{3,4}| \(.*\)|\[.*\])?$/;

/** Minutes ahead of UTC, or NaN. */
function readZone(zone: string): number {
  const offset = OFFSET.exec(zone);
  if (!offset) return (ZONES.get(zone.toUpperCase()) ?? NaN) * 60;
  const minutes = Number(offset[2]) * 60 + Number(offset[3] ?? 0);
  if (minutes > 14 * 60) return NaN;
  return offset[1] === "-" ? -minutes : minutes;
}

const CLOCK = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?([ap])\.? ?m\.?)? ?(.*)$/i;

function readClock(text: string): Clock | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;

  const [, writtenHour, minute, second = 0, fraction = "", half, zone] = match;
  let hour = Number(writtenHour);
  if (half) {
    if (hour > 12) return undefined;
    hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  }
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  const time = (hour * 60 + Number(minute)) * MINUTE + Number(second) * 1000 + milliseconds;
  const offset = zone ? readZone(zone) : undefined;
  // 24:00 is the end of a day, and the only time past 23:59.
  if (time > DAY_MS || Number.isNaN(offset)) return undefined;
  return { time, offset, truncated: fraction.length > 3 && /[1-9]/.test(fraction.slice(3)) };
}

/** Two-digit years from here on are in the 1900s, as in POSIX. */
export const CENTURY_PIVOT = 69;

function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length === 4) return year;
  if (digits.length !== 2) return -1;
  return year + (year >= CENTURY_PIVOT ? 1900 : 2000);
}

function certainDay(year: string, month: number | undefined, day: string): Day {
  const time = startOfDay(fullYear(year), month ?? 0, Number(day));
  return {
    times: { "day-first": time, "month-first": time, "year-first": time },
    mark: "",
    shortYear: year.length === 2,
  };
}

function openDay(first: string, mark: string, second: string, third: string): Day | undefined {
  const shortYear = third.length === 2;
  const padded = first.length === 2 && second.length === 2;
  // 1.2.10 and 1-2-10 are more often versions and section numbers than dates.
  if (shortYear && !padded && mark !== "/") return undefined;

  const year = fullYear(third);
  return {
    times: {
      "day-first": startOfDay(year, Number(second), Number(first)),
      "month-first": startOfDay(year, Number(first), Number(second)),
      "year-first":
        shortYear && padded ? startOfDay(fullYear(first), Number(second), Number(third)) : NaN,
    },
    mark,
    shortYear,
  };
}

const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/;
const EAST_ASIAN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?(?:[-/ ]| de | of )?(\p{L}{3,})\.?(?:[-/ ]|, | de )?(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:[-/ ]|, ?)(\d{4}|\d\d)$/u;
const YEAR_THEN_NAME = /^(\d{4})[-/ ](\p{L}{3,})\.?[-/ ](\d\d?)$/u;

function readDay(text: string): Day | undefined {
  let match;
  if ((match = YEAR_LAST.exec(text))) return openDay(match[1]!, match[2]!, match[3]!, match[4]!);
  if ((match = YEAR_FIRST.exec(text))) return certainDay(match[1]!, Number(match[3]), match[4]!);
  if ((match = EAST_ASIAN.exec(text))) return certainDay(match[1]!, Number(match[2]), match[3]!);
  if ((match = DAY_THEN_NAME.exec(text))) {
    return certainDay(match[3]!, monthNumber(match[2]!), match[1]!);
  }
  if ((match = NAME_THEN_DAY.exec(text))) {
    return certainDay(match[3]!, monthNumber(match[1]!), match[2]!);
  }
  if ((match = YEAR_THEN_NAME.exec(text))) {
    return certainDay(match[1]!, monthNumber(match[2]!), match[3]!);
  }
  return undefined;
}

const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /i;
const BEFORE_CLOCK = /(?:[T:]|,? +(?:at )?)(?=\d\d?:\d\d)/;
/** As Unix `date` prints it, with the year after the time. */
const YEAR_AFTER_CLOCK = /^(\p{L}{3}) +(\d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/u;
const SHORTEST_DATE = 6;
const LONGEST_DATE = 80;

/** Reads a date as people write it, perhaps with a time and a zone. */
export function readDate(written: string): WrittenDate | undefined {
  if (written.length < SHORTEST_DATE || written.length > LONGEST_DATE) return undefined;
  let text = plainCharacters(written);
  if (!isDigit(text.charCodeAt(0))) {
    text = text.replace(WEEKDAY, "").replace(YEAR_AFTER_CLOCK, "$1 $2 $4 $3");
  }

  const joint = text.includes(":") ? BEFORE_CLOCK.exec(text) : null;
  const day = readDay(joint ? text.slice(0, joint.index) : text);
  if (!day) return undefined;
  const clock = joint ? readClock(text.slice(joint.index + joint[0].length)) : undefined;
  if (joint && !clock) return undefined;

  const { times, mark, shortYear } = day;
  const shift = clock ? clock.time - (clock.offset ?? 0) * MINUTE : 0;
  const shifted = (time: number) => (isWritable(time + shift) ? time + shift : NaN);
  const dayFirst = shifted(times["day-first"]);
  const monthFirst = shifted(times["month-first"]);
  const yearFirst = shifted(times["year-first"]);
  if (Number.isNaN(dayFirst) && Number.isNaN(monthFirst) && Number.isNaN(yearFirst))
    return undefined;
  return {
    times: { "day-first": dayFirst, "month-first": monthFirst, "year-first": yearFirst },
    mark,
    shortYear,
    clock,
  };
}

/** The start of the day that a number such as 20240301 spells, from 1900 to 2099, or NaN. */
export function readCompactDate(value: number): number {
  if (!Number.isInteger(value) || value < 19_00_00_00 || value >= 21_00_00_00) return NaN;
  return startOfDay(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);
}
