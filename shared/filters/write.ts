import type { Cell, ColumnType } from "../values/cell.ts";
import { isFlagged } from "../values/scalars.ts";

interface Named {
  id: string;
  type: ColumnType;
}

/** A cell as a filter writes it. Text is quoted, so it can never be read as part of the syntax. */
export function literal(cell: Cell, type: ColumnType): string {
  if (cell === null) return "null";
  const text = typeof cell === "object" ? JSON.stringify(cell) : String(cell);
  const isBare = type !== "text" && type !== "geometry" && !isFlagged(cell, type);
  return isBare ? text : `'${text.replaceAll("'", "''")}'`;
}

/** The rows whose cell in the column is one of these. A flagged cell counts as empty. */
export function oneOf({ id, type }: Named, cells: readonly Cell[]): string {
  const values = cells.map((cell) => literal(isFlagged(cell, type) ? null : cell, type));
  return values.length === 1 ? `${id} eq ${values[0]}` : `${id} in (${values.join(", ")})`;
}

export const rowsWithIds = (ids: readonly number[]): string =>
  oneOf({ id: "_id", type: "integer" }, ids);

/** The rows that pass every filter. Blank ones are left out. */
export function allOf(...filters: (string | undefined)[]): string {
  const given = filters.filter((filter) => filter?.trim());
  return given.length === 1 ? given[0]! : given.map((filter) => `(${filter})`).join(" and ");
}

/** A query's filter and search as one filter, for a view that keeps no search of its own. */
export const withSearch = ({ filter, q }: { filter?: string; q?: string }): string =>
  allOf(filter, q?.trim() && `search(${literal(q.trim(), "text")})`);

/** The rows whose column equals the key of a row of the other sheet that passes `where`. */
export const relatedTo = (
  column: string,
  other: { sheet: string; column: string },
  where: string,
) => `related(${column}, ${other.sheet}, ${other.column}, ${where})`;
