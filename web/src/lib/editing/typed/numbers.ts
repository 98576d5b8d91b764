import type { Column } from "#shared/api/sheets.ts";
import { readNumber, type DecimalMark } from "#shared/parsing/numbers.ts";
import { isPercent } from "#shared/values/format-cell.ts";
import { quote } from "#shared/wording.ts";
import type { Reading } from "./reading.ts";

interface Marks {
  decimal: DecimalMark;
  group: string;
}

const marksByLocale = new Map<string | undefined, Marks>();

function marksOf(locale?: string): Marks {
  let marks = marksByLocale.get(locale);
  if (!marks) {
    const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(
      12_345.6,
    );
    const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? "";
    marks = { decimal: mark("decimal") === "," ? "," : ".", group: mark("group") };
    marksByLocale.set(locale, marks);
  }
  return marks;
}

/** Moves the exponent, since 0.07 * 100 is not 7. */
function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function writeNumber(column: Column, value: number, locale?: string): string {
  const text = isPercent(column) ? `${shift(value, 2)}%` : String(value);
  return text.replace(".", marksOf(locale).decimal);
}

/** `$` may well be `USD`, so only two symbols or two codes are compared. */
function isOtherCurrency({ format }: Column, unit: string): boolean {
  const own = format?.style === "currency" ? format.currency : undefined;
  if (!own || unit === "" || unit === "%") return false;
  const isCode = (text: string) => /^[A-Z]{3}$/.test(text);
  return isCode(own) === isCode(unit) && !own.endsWith(unit) && !unit.endsWith(own);
}

/**
 * Reads by the locale alone and never guesses: where the decimal mark is a point, "1,234" is over a
 * thousand and "1,5" is refused.
 * @param isBarePercent Whether `12` means 12% in a column of percentages.
 */
export function readTypedNumber(
  column: Column,
  text: string,
  locale: string | undefined,
  isBarePercent: boolean,
): Reading {
  const { decimal, group } = marksOf(locale);
  const other = decimal === "." ? "," : ".";
  const read = text.includes(other) && group !== other ? undefined : readNumber(text, decimal);
  if (!read) {
    const cure = readNumber(text, other) ? ` Write decimals as in 1234${decimal}5.` : "";
    return { fault: `${quote(text)} is not a number.${cure}` };
  }
  if (isOtherCurrency(column, read.unit)) {
    return { fault: `This column is in ${column.format?.currency}, not ${read.unit}.` };
  }
  const isShifted = isBarePercent && isPercent(column) && read.unit === "";
  const cell = isShifted ? shift(read.value, -2) : read.value;
  const isInteger = column.type === "integer";
  if (isInteger && !Number.isInteger(cell)) {
    return { fault: `${quote(text)} is not a whole number.` };
  }
  if (read.rounded || (isInteger && !Number.isSafeInteger(cell))) {
    return { fault: `${quote(text)} has more digits than a number can keep.` };
  }
  return { cell };
}
