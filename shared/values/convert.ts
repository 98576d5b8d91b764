import { isGeometry } from "../geometry/validate.ts";
import type { Cell, ColumnType } from "./cell.ts";
import { DAY_MS, parseInstant, timeToDate, timeToDatetime } from "./time.ts";

// Stored data is read through these conversions, so what they do is part of the stored format.
// That is why they take only plain spellings, and do not share the importer's guesses.

const PLAIN_NUMBER = /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const PLAIN_INTEGER = /^[+-]?\d+$/;

const BOOLEANS = new Map([
  ["true", true],
  ["yes", true],
  ["1", true],
  ["false", false],
  ["no", false],
  ["0", false],
]);

export const cellText = (cell: NonNullable<Cell>): string =>
  typeof cell === "object" ? JSON.stringify(cell) : String(cell);

export const sameCell = (a: Cell, b: Cell): boolean =>
  a === b ||
  (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));

/** Leading zeros and digits past 2^53 would be lost in a number, so such text does not fit. */
function readNumber(text: string): number | undefined {
  const number = PLAIN_NUMBER.test(text) ? Number(text) : NaN;
  if (PLAIN_INTEGER.test(text) && !Number.isSafeInteger(number)) return undefined;
  // Adding zero turns -0 into 0, which is what JSON would store.
  return Number.isFinite(number) ? number + 0 : undefined;
}

function readGeometry(text: string): Cell | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isGeometry(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function read(text: string, type: Exclude<ColumnType, "text">): Cell | undefined {
  switch (type) {
    case "number":
      return readNumber(text);
    case "integer": {
      const number = readNumber(text);
      return Number.isSafeInteger(number) ? number : undefined;
    }
    case "boolean":
      return BOOLEANS.get(text.toLowerCase());
    case "date": {
      const time = parseInstant(text);
      return time % DAY_MS === 0 ? timeToDate(time) : undefined;
    }
    case "datetime": {
      const time = parseInstant(text);
      return Number.isInteger(time) ? timeToDatetime(time) : undefined;
    }
    case "geometry":
      return readGeometry(text);
  }
}

/** A cell in a column of another type. One that does not fit becomes its text, and so is flagged. */
export function convertCell(cell: Cell, type: ColumnType): Cell {
  if (cell === null) return null;
  if (typeof cell === "number" && type === "number") return cell;
  if (typeof cell === "boolean" && (type === "integer" || type === "number")) return Number(cell);
  const text = cellText(cell);
  return type === "text" ? text : (read(text.trim(), type) ?? text);
}
