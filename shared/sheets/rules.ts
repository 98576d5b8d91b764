import type { Column } from "../api/sheets.ts";
import { isGeometry } from "../geometry/validate.ts";
import { limits } from "../limits.ts";
import { Problem } from "../problem.ts";
import type { Cell, ColumnType } from "../values/cell.ts";
import { sameCell } from "../values/convert.ts";
import { isFlagged } from "../values/scalars.ts";
import { dateToTime, parseInstant, timeToDatetime } from "../values/time.ts";
import { formatCount, quote } from "../wording.ts";

const EXPECTED: Record<ColumnType, string> = {
  text: "text",
  integer: "a whole number, of at most 2^53 - 1",
  number: "a number",
  boolean: "true or false",
  date: "a date such as 2024-03-01",
  datetime: "a time such as 2024-03-01T09:30:00Z",
  geometry: "a GeoJSON geometry in degrees",
};

const MOST_CHOICES_LISTED = 20;

const refusal = (column: Column, code: string, fault: string): Problem =>
  new Problem(422, code, `The column ${quote(column.id)} ${fault}.`, { column: column.id });

function asCell(value: unknown, type: ColumnType): Cell | undefined {
  switch (type) {
    case "text":
      return typeof value === "string" && !/\p{Surrogate}/u.test(value) ? value : undefined;
    case "integer":
      return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
    case "number":
      return Number.isFinite(value) ? (value as number) + 0 : undefined;
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "date":
      return typeof value === "string" && !Number.isNaN(dateToTime(value)) ? value : undefined;
    case "datetime": {
      const time = typeof value === "string" ? parseInstant(value) : NaN;
      return Number.isNaN(time) ? undefined : timeToDatetime(Math.floor(time));
    }
    case "geometry":
      return isGeometry(value) ? value : undefined;
  }
}

/** A written value as a cell of the column's type. Nothing is coerced: `"12"` is no number. */
export function acceptValue(column: Column, value: unknown): Cell {
  if (value === null || value === undefined || value === "") return null;
  const cell = asCell(value, column.type);
  if (cell === undefined) {
    throw refusal(column, "wrong-type", `takes ${EXPECTED[column.type]}, not ${quote(value)}`);
  }
  // No UTF-16 unit takes more than three bytes, so short text need not be measured.
  const mayBeLong = typeof cell === "string" && cell.length * 3 > limits.textCellBytes;
  if (mayBeLong && new TextEncoder().encode(cell).length > limits.textCellBytes) {
    throw refusal(
      column,
      "cell-too-large",
      `holds at most ${formatCount(limits.textCellBytes)} bytes in a cell`,
    );
  }
  return cell;
}

/** Checks the rules that one cell can break by itself: all but `unique`. */
export function checkRules(column: Column, cell: Cell): void {
  const { required, min, max, choices } = column;
  if (cell === null && required) throw refusal(column, "value-required", "needs a value");
  if (cell === null || isFlagged(cell, column.type)) return;

  // Dates and times are written so that their text sorts in their order.
  if (min !== undefined && cell < min) {
    throw refusal(column, "value-out-of-range", `takes ${min} at least, not ${quote(cell)}`);
  }
  if (max !== undefined && cell > max) {
    throw refusal(column, "value-out-of-range", `takes ${max} at most, not ${quote(cell)}`);
  }
  if (choices && !choices.some((choice) => sameCell(choice, cell))) {
    const listed = choices.slice(0, MOST_CHOICES_LISTED).map(quote).join(", ");
    const more = choices.length > MOST_CHOICES_LISTED ? ", …" : "";
    throw refusal(
      column,
      "value-not-a-choice",
      `takes one of ${listed}${more}, not ${quote(cell)}`,
    );
  }
}
