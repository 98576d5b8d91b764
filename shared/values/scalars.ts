import type { Cell, ColumnType } from "./cell.ts";
import { dateToTime, datetimeToTime, timeToDate, timeToDatetime } from "./time.ts";

/** The types whose cells are compared, sorted and stored as numbers. */
export type ScalarType = Exclude<ColumnType, "text" | "geometry">;

export const isScalarType = (type: ColumnType): type is ScalarType =>
  type !== "text" && type !== "geometry";

export const isNumberType = (type: ColumnType): boolean => type === "integer" || type === "number";

export const isTimeType = (type: ColumnType): boolean => type === "date" || type === "datetime";

/** NaN for an empty or flagged cell. */
export function toScalar(cell: Cell, type: ScalarType): number {
  if (typeof cell === "number") return cell;
  if (typeof cell === "boolean") return Number(cell);
  if (typeof cell !== "string") return NaN;
  if (type === "date") return dateToTime(cell);
  return type === "datetime" ? datetimeToTime(cell) : NaN;
}

export function fromScalar(scalar: number, type: ScalarType): Cell {
  if (Number.isNaN(scalar)) return null;
  if (type === "boolean") return scalar === 1;
  if (type === "date") return timeToDate(scalar);
  return type === "datetime" ? timeToDatetime(scalar) : scalar;
}

/** Whether a cell is text that did not fit its column. */
export function isFlagged(cell: Cell, type: ColumnType): boolean {
  if (typeof cell !== "string" || type === "text") return false;
  return type === "geometry" || Number.isNaN(toScalar(cell, type));
}
