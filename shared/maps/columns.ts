import type { Column } from "../api/sheets.ts";
import { Problem } from "../problem.ts";
import type { Cell } from "../values/cell.ts";

export function requireColumn(columns: readonly Column[], id: string): Column {
  const column = columns.find((one) => one.id === id);
  if (column) return column;
  throw new Problem(
    422,
    "no-such-column",
    `It has no column "${id}". Choose another in the settings.`,
  );
}

/** A page's own objects may hold anything, and only what could be a cell is shown. */
export function asCell(value: unknown): Cell {
  if (value instanceof Date) return value.toJSON();
  return ["string", "number", "boolean"].includes(typeof value) ? (value as Cell) : null;
}
