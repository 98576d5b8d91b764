import { dateOf, daysInMonth, serialOf, type CalendarDate } from "../serials.ts";
import { NUM, type Value } from "../values.ts";

// The ways of measuring the time between two dates, which are whole serial numbers here.

const endsFebruary = ({ year, month, day }: CalendarDate) =>
  month === 2 && day === daysInMonth(year, 2);

const in360 = (from: CalendarDate, fromDay: number, to: CalendarDate, toDay: number) =>
  (to.year - from.year) * 360 + (to.month - from.month) * 30 + toDay - fromDay;

export function days360(start: number, end: number, isEuropean = false): number {
  const [from, to] = [dateOf(start), dateOf(end)];
  if (isEuropean) return in360(from, Math.min(from.day, 30), to, Math.min(to.day, 30));
  const fromDay = endsFebruary(from) ? 30 : Math.min(from.day, 30);
  return in360(from, fromDay, to, to.day === 31 && fromDay === 30 ? 30 : to.day);
}

/** YEARFRAC's American count differs from that of DAYS360 around the end of February. */
function americanDays(from: CalendarDate, to: CalendarDate): number {
  const isShortened = (endsFebruary(from) && endsFebruary(to)) || (to.day === 31 && from.day >= 30);
  const fromDay = endsFebruary(from) ? 30 : Math.min(from.day, 30);
  return in360(from, fromDay, to, isShortened ? 30 : to.day);
}

function actualYear(start: number, end: number): number {
  const [from, to] = [dateOf(start), dateOf(end)];
  const days = serialOf(to.year + 1, 1, 1) - serialOf(from.year, 1, 1);
  if (from.year === to.year || end > serialOf(from.year + 1, from.month, from.day)) {
    return days / (to.year - from.year + 1);
  }
  const holdsLeapDay = (year: number) => {
    const leapDay = serialOf(year, 2, 29);
    return daysInMonth(year, 2) === 29 && leapDay >= start && leapDay <= end;
  };
  return holdsLeapDay(from.year) || holdsLeapDay(to.year) ? 366 : 365;
}

export function yearFraction(one: number, other: number, basis = 0): Value {
  const [start, end] = [Math.min(one, other), Math.max(one, other)];
  switch (basis) {
    case 0:
      return americanDays(dateOf(start), dateOf(end)) / 360;
    case 1:
      return (end - start) / actualYear(start, end);
    case 2:
      return (end - start) / 360;
    case 3:
      return (end - start) / 365;
    case 4:
      return days360(start, end, true) / 360;
    default:
      return NUM;
  }
}

export function dateDifference(start: number, end: number, unit: string): Value {
  if (start > end) return NUM;
  const [from, to] = [dateOf(start), dateOf(end)];
  const isShort = to.day < from.day;
  const months = (to.year - from.year) * 12 + to.month - from.month - Number(isShort);
  const years = Math.floor(months / 12);
  switch (unit.toUpperCase()) {
    case "Y":
      return years;
    case "M":
      return months;
    case "D":
      return end - start;
    case "YM":
      return months % 12;
    case "YD":
      return end - serialOf(from.year + years, from.month, from.day);
    case "MD":
      return end - serialOf(to.year, to.month - Number(isShort), from.day);
    default:
      return NUM;
  }
}
