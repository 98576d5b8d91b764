import { parseDate, parseTime } from "numfmt";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import type { Operand } from "../ranges.ts";
import { dateOf, daysInMonth, LAST_SERIAL, serialOf, timeToSerial } from "../serials.ts";
import { isError, NUM, VALUE, type ErrorValue, type Value } from "../values.ts";
import { dateDifference, days360, yearFraction } from "./day-counts.ts";
import {
  cells,
  numberAs,
  pure,
  skippable,
  text,
  truth,
  whole,
  working,
  type Family,
} from "./define.ts";
import { numbersOf } from "./numbers.ts";

const DAY_SECONDS = 86_400;
const LONGEST_DATE = 100;

const inCalendar = (serial: number) => (serial >= 0 && serial < LAST_SERIAL + 1 ? serial : NUM);

/** A moment to the nearest second, which is how Excel takes it apart. */
const moment = <T>(part: (seconds: number) => T) =>
  numberAs((serial) =>
    isError(inCalendar(serial)) ? NUM : part(Math.round(serial * DAY_SECONDS)),
  );

const date = moment((seconds) => Math.floor(seconds / DAY_SECONDS));
const secondOfDay = moment((seconds) => seconds % DAY_SECONDS);

const modulo = (number: number, size: number) => ((number % size) + size) % size;
/** Monday is 0. */
const weekdayOf = (serial: number) => modulo(serial - 2, 7);

/** The weekday that starts a week, by the `numbering` of WEEKDAY and WEEKNUM. */
function firstWeekday(numbering: number): number | undefined {
  if (numbering === 1 || numbering === 2) return numbering === 1 ? 6 : 0;
  return numbering >= 11 && numbering <= 17 ? numbering - 11 : undefined;
}

function isoWeek(serial: number): number {
  const thursday = serial - weekdayOf(serial) + 3;
  return Math.floor((thursday - serialOf(dateOf(thursday).year, 1, 1)) / 7) + 1;
}

function weekNumber(serial: number, numbering = 1): Value {
  if (numbering === 21) return isoWeek(serial);
  const first = firstWeekday(numbering);
  if (first === undefined) return NUM;
  const newYear = serialOf(dateOf(serial).year, 1, 1);
  return Math.floor((serial - newYear + modulo(weekdayOf(newYear) - first, 7)) / 7) + 1;
}

const monthsLater = (serial: number, months: number, day?: number) => {
  const from = dateOf(serial);
  const last = daysInMonth(from.year, from.month + months);
  return inCalendar(serialOf(from.year, from.month + months, Math.min(day ?? from.day, last)));
};

/** Mondays to Fridays before a date, counted from an arbitrary Monday. */
const workdaysBefore = (serial: number) =>
  Math.floor((serial - 2) / 7) * 5 + Math.min(weekdayOf(serial), 5);

const nthWorkday = (index: number) => Math.floor(index / 5) * 7 + modulo(index, 5) + 2;

/** The holidays that fall on working days, in order. */
function holidaysOf(operand: Operand | undefined, budget: Budget): number[] | ErrorValue {
  const serials = operand === undefined ? [] : numbersOf([operand], budget);
  if (isError(serials)) return serials;
  budget.spend(serials.length * costs.indexed);
  const days = [...new Set(serials.map(Math.floor))];
  return days.filter((day) => weekdayOf(day) < 5).sort((a, b) => a - b);
}

function networkDays(start: number, end: number, holidays: number[]): number {
  if (start > end) return -networkDays(end, start, holidays);
  const free = holidays.filter((day) => day >= start && day <= end).length;
  return workdaysBefore(end + 1) - workdaysBefore(start) - free;
}

function workday(start: number, days: number, holidays: number[]): Value {
  if (days === 0) return start;
  const direction = Math.sign(days);
  let index = days > 0 ? workdaysBefore(start + 1) + days - 1 : workdaysBefore(start) + days;
  for (const day of days > 0 ? holidays : holidays.toReversed()) {
    const isPassed = (day - start) * direction > 0 && (nthWorkday(index) - day) * direction >= 0;
    if (isPassed) index += direction;
  }
  return inCalendar(nthWorkday(index));
}

const withHolidays = (
  second: typeof whole,
  compute: (start: number, second: number, holidays: number[]) => Value,
) =>
  working([date, second, skippable(cells)], ({ budget }) => (start, other, operand) => {
    const holidays = holidaysOf(operand, budget);
    return isError(holidays) ? holidays : compute(start, other, holidays);
  });

const reading = (read: (written: string) => number | undefined) =>
  pure(
    [text],
    (written) => (written.length > LONGEST_DATE ? VALUE : (read(written.trim()) ?? VALUE)),
    {
      steps: costs.slow * 3,
    },
  );

const calendar = { steps: costs.indexed };
const slow = { steps: costs.slow };

export const dates: Family = {
  DATE: pure(
    [whole, whole, whole],
    (year, month, day) =>
      year < 0 || year > 9999
        ? NUM
        : inCalendar(serialOf(year < 1900 ? year + 1900 : year, month, day)),
    calendar,
  ),
  DATEDIF: pure([date, date, text], dateDifference, slow),
  DATEVALUE: reading((written) => {
    const serial = parseDate(written)?.value;
    return serial && Math.floor(serial);
  }),
  DAY: pure([date], (serial) => dateOf(serial).day, calendar),
  DAYS: pure([date, date], (end, start) => end - start),
  DAYS360: pure([date, date, truth], days360, slow),
  EDATE: pure([date, whole], monthsLater, slow),
  EOMONTH: pure([date, whole], (serial, months) => monthsLater(serial, months, 31), slow),
  HOUR: pure([secondOfDay], (seconds) => Math.floor(seconds / 3600)),
  ISOWEEKNUM: pure([date], isoWeek, calendar),
  MINUTE: pure([secondOfDay], (seconds) => Math.floor(seconds / 60) % 60),
  MONTH: pure([date], (serial) => dateOf(serial).month, calendar),
  NETWORKDAYS: withHolidays(date, networkDays),
  NOW: working([], (context) => () => timeToSerial(context.now())),
  SECOND: pure([secondOfDay], (seconds) => seconds % 60),
  TIME: pure([whole, whole, whole], (hour, minute, second) => {
    const seconds = hour * 3600 + minute * 60 + second;
    if (seconds < 0 || Math.max(hour, minute, second) > 32_767) return NUM;
    return (seconds % DAY_SECONDS) / DAY_SECONDS;
  }),
  TIMEVALUE: reading((written) => {
    const serial = (parseTime(written) ?? parseDate(written))?.value;
    return serial && serial % 1;
  }),
  TODAY: working([], (context) => () => Math.floor(timeToSerial(context.now()))),
  WEEKDAY: pure([date, whole], (serial, numbering = 1) => {
    if (numbering === 3) return weekdayOf(serial);
    const first = firstWeekday(numbering);
    return first === undefined ? NUM : modulo(weekdayOf(serial) - first, 7) + 1;
  }),
  WEEKNUM: pure([date, skippable(whole)], weekNumber, calendar),
  WORKDAY: withHolidays(whole, workday),
  YEAR: pure([date], (serial) => dateOf(serial).year, calendar),
  YEARFRAC: pure([date, date, whole], yearFraction, slow),
};
