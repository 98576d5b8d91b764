// Between the cells of a typed column and the values that formulas work with.
import type { FormulaValue } from "#shared/api/names.ts";
import { LAST_SERIAL, serialToTime, timeToSerial } from "#shared/formulas/serials.ts";
import { errorNamed, isError, type Value } from "#shared/formulas/values.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { timeToDate, timeToDatetime } from "#shared/values/time.ts";
import { cellAt, type Segment } from "../bases/segment.ts";

export const plainValue = (value: Value): FormulaValue => (isError(value) ? value.error : value);

/** As when it is typed into a spreadsheet, the text of an error is that error. */
export const textValue = (text: string): Value =>
  (text.startsWith("#") ? errorNamed(text) : undefined) ?? text;

export function valueAt(segment: Segment, index: number): Value {
  if (segment.kind === "scalar") {
    const scalar = segment.values[index]!;
    if (!Number.isNaN(scalar)) {
      if (isNumberType(segment.type)) return scalar;
      return segment.type === "boolean" ? scalar === 1 : timeToSerial(scalar);
    }
  }
  const text = cellAt(segment.kind === "geometry" ? segment.json : segment, index) as string | null;
  return text === null ? null : textValue(text);
}

/** The first day of the year 0, which is the earliest that a date cell can be. */
const FIRST_SERIAL = -693_960;

/** A result as a cell of its column. One that does not fit becomes its text, and so is flagged. */
export function cellOf(value: Value, type: ColumnType): Cell {
  if (value === null || value === "") return null;
  if (isError(value)) return value.error;
  if (typeof value === "number") {
    // A fraction stays a number even among integers, where flagging it would drop it from sums.
    if (isNumberType(type)) return value + 0;
    if (isTimeType(type) && value >= FIRST_SERIAL && value < LAST_SERIAL + 1) {
      return (type === "date" ? timeToDate : timeToDatetime)(serialToTime(value));
    }
    if (type === "text") return String(Number(value.toPrecision(15)));
  }
  if (typeof value === "boolean" && type === "text") return value ? "TRUE" : "FALSE";
  return convertCell(value, type);
}
