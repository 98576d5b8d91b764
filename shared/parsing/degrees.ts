import { plainCharacters } from "./digits.ts";
import { readNumber, readPlainNumber } from "./numbers.ts";

export type Axis = "latitude" | "longitude";

// "O" is left out: it is east in German and Dutch, and west in French and Spanish.
const HEMISPHERES = { latitude: "NS", longitude: "EW" };

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([-+NSEW]?) ?${PART}` +
    String.raw`(?: ?[°º˚:d -] ?(?:${PART} ?(?:['′’:m -] ?(?:${PART} ?(?:["″”]|''|′′)?)?)?)?)?` +
    String.raw` ?([NSEW]?)$`,
);
const LONGEST_ANGLE = 40;

const partValue = (part = "0") => Number(part.replace(",", "."));

/**
 * Reads decimal degrees, or degrees, minutes and seconds such as `51°30'26"N`. Gives NaN for
 * anything else. The range is not checked.
 */
export function readDegrees(written: string, axis: Axis): number {
  if (written.length > LONGEST_ANGLE) return NaN;
  const text = plainCharacters(written);
  const number = readNumber(text, ".");
  if (number && !number.grouped) return number.unit ? NaN : number.value;
  const withComma = readNumber(text, ",");
  if (withComma) return withComma.unit || withComma.grouped ? NaN : withComma.value;

  const match = ANGLE.exec(text);
  if (!match || text.endsWith("-")) return NaN;

  const [, before, degrees, minutes, seconds, after] = match;
  const side = `${before}${after}`;
  if (side.length > 1 || !`+-${HEMISPHERES[axis]}`.includes(side)) return NaN;
  if (partValue(minutes) >= 60 || partValue(seconds) > 60) return NaN;
  // Only the last part may have a fraction.
  if ((minutes && /\D/.test(degrees!)) || (seconds && /\D/.test(minutes!))) return NaN;

  const size = partValue(degrees) + partValue(minutes) / 60 + partValue(seconds) / 3600;
  return size > 0 && /[-SW]/.test(side) ? -size : size;
}

/** The quick way for decimal degrees with either mark, between two offsets of `text`. Else NaN. */
export function readPlainDegrees(text: string, start: number, end: number): number {
  const withPoint = readPlainNumber(text, start, end, ".");
  return Number.isNaN(withPoint) ? readPlainNumber(text, start, end, ",") : withPoint;
}
