import { parseDate, parseNumber, parseTime } from "numfmt";
import { isError, NUM, VALUE, type ErrorValue, type Value } from "./values.ts";

/** The most characters that a formula's result may have. */
export const TEXT_LENGTH = 32_767;

const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?$/i;
const LONGEST_NUMBER = 100;

/** Excel keeps 15 significant digits of what it shows, compares and rounds. */
export const significant = (number: number): number =>
  Number.isInteger(number) && Math.abs(number) < 1e15 ? number : Number(number.toPrecision(15));

/** A computed number as a result: never infinite, NaN or a negative zero. */
export const checked = (number: number): number | ErrorValue =>
  Number.isFinite(number) ? number + 0 : NUM;

/** The number, amount, percentage, date or time that a text spells in US English, or NaN. */
export function numberIn(text: string): number {
  if (text.length > LONGEST_NUMBER || !/\d/.test(text)) return NaN;
  const trimmed = text.trim();
  const number = PLAIN_NUMBER.test(trimmed)
    ? Number(trimmed)
    : (parseNumber(trimmed) ?? parseDate(trimmed) ?? parseTime(trimmed))?.value;
  return number !== undefined && Number.isFinite(number) ? number + 0 : NaN;
}

export function toNumber(value: Value): number | ErrorValue {
  if (typeof value === "number" || isError(value)) return value;
  const number = typeof value === "string" ? numberIn(value) : Number(value);
  return Number.isNaN(number) ? VALUE : number;
}

function numberText(number: number): string {
  if (Number.isInteger(number) && Math.abs(number) < 1e15) return String(number);
  const [mantissa, power] = significant(number).toExponential().split("e") as [string, string];
  const exponent = Number(power);
  const digits = mantissa.replace(/\D/g, "");
  const sign = number < 0 ? "-" : "";
  // Excel spells a number out while that takes at most 20 characters.
  if (exponent >= 0 && exponent < 20) return String(significant(number));
  if (exponent < 0 && 1 - exponent + digits.length <= 20) {
    return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  }
  return `${mantissa}E${power[0]!}${power.slice(1).padStart(2, "0")}`;
}

export function toText(value: Value): string | ErrorValue {
  if (typeof value === "string" || isError(value)) return value;
  if (typeof value === "number") return numberText(value);
  return value === null ? "" : value ? "TRUE" : "FALSE";
}

export function toBoolean(value: Value): boolean | ErrorValue {
  if (typeof value !== "string") return isError(value) ? value : Boolean(value);
  return /^(?:TRUE|FALSE)$/i.test(value) ? value.length === "TRUE".length : VALUE;
}
