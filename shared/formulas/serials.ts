import { DAY_MS } from "../values/time.ts";

// Excel counts days from 1900, and counts a 29 February 1900 that never was: day 60.

const SERIAL_OF_1970 = 25_569;
/** 31 December 9999. */
export const LAST_SERIAL = 2_958_465;

/** The serial number for milliseconds since 1970. It is negative before 1900. */
export function timeToSerial(time: number): number {
  const serial = time / DAY_MS + SERIAL_OF_1970;
  return serial < 61 ? serial - 1 : serial;
}

export const serialToTime = (serial: number): number =>
  Math.round(((serial < 60 ? serial + 1 : serial) - SERIAL_OF_1970) * DAY_MS);

/** A month or a day past its end carries over, as in DATE. */
export const serialOf = (year: number, month: number, day: number): number =>
  timeToSerial(Date.UTC(year, month - 1, 1)) + day - 1;

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

export function dateOf(serial: number): CalendarDate {
  const whole = Math.floor(serial);
  if (whole === 0) return { year: 1900, month: 1, day: 0 };
  if (whole === 60) return { year: 1900, month: 2, day: 29 };
  const date = new Date(serialToTime(whole));
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const daysInMonth = (year: number, month: number): number =>
  serialOf(year, month + 1, 1) - serialOf(year, month, 1);
