import type { Row, RowPage } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { typeNames } from "#shared/values/format-cell.ts";

/** Only the server can tell a formula's error from the same text typed into a text column. */
const flaggedColumns = new WeakMap<Row, Set<string>>();

const formulaErrors = new Map([
  ["#DIV/0!", "The formula divides by zero."],
  ["#N/A", "The formula looks for a value that is not there."],
  ["#NAME?", "The formula uses a name or a function that is not known."],
  ["#NULL!", "The formula's ranges do not meet."],
  ["#NUM!", "The formula's result is not a number that can be held."],
  ["#REF!", "The formula refers to a cell that has gone."],
  ["#VALUE!", "The formula was given a value of the wrong type."],
]);

/** Remembers which of a page's cells are flagged, and returns its rows. */
export function noteFlags({ rows, flagged }: RowPage): Row[] {
  const byId = new Map(rows.map((row) => [row._id, row]));
  for (const { _id, column } of flagged) {
    const row = byId.get(_id)!;
    flaggedColumns.set(row, (flaggedColumns.get(row) ?? new Set<string>()).add(column));
  }
  return rows;
}

/** Why a cell is flagged, or `undefined` if it is not. */
export function flagReason(row: Row, column: Column): string | undefined {
  const cell = row[column.id];
  if (typeof cell !== "string") return undefined;
  if (!isFlagged(cell, column.type) && !flaggedColumns.get(row)?.has(column.id)) return undefined;
  return (
    formulaErrors.get(cell) ??
    `This is not ${typeNames[column.type]}. It is kept as typed, and sorts as an empty cell.`
  );
}
