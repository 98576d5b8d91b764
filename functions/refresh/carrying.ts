// What was made in Cartable, carried over to the rows that a refresh puts in place of the old.
import { followingTable } from "../formulas/binding.ts";
import type { Page } from "../formulas/book.ts";
import type { CellChange } from "../formulas/grid-changes.ts";
import { rewritten, type Rewrite } from "../formulas/rewriting.ts";
import {
  AFTER_ALL_ROWS,
  BEFORE_ALL_ROWS,
  looseCells,
  type BoundArea,
  type End,
  type Key,
} from "../formulas/stored.ts";

export interface Replacement {
  old: Page;
  fresh: Page;
  keepsRows: boolean;
  /** The file brings cells and formulas of its own, in place of the last file's. */
  bringsCells: boolean;
  lastRowId: number;
}

/** The key of what takes an old row's place, counting from the nearer edge of the table. */
function successor(
  { old, fresh, keepsRows, lastRowId }: Replacement,
  row: number,
  needsTable: boolean,
): Key {
  const [from, to] = [old.rows, fresh.rows];
  if (keepsRows && from.keyAt(row) > 0) return from.keyAt(row);
  if (row < from.top) {
    const { headerRow } = fresh.sheet.grid.rows;
    const isHeader = row === old.sheet.grid.rows.headerRow - 1 && headerRow > 0;
    return to.keyAt(isHeader ? headerRow - 1 : row);
  }
  if (row > from.bottom) return to.keyAt(to.bottom + row - from.bottom);
  const place = to.top + row - from.top;
  // No row will ever have this id, so it reads as one that was deleted from the table's end.
  return place > to.bottom && needsTable ? lastRowId + 0.5 : to.keyAt(place);
}

function carriedArea(replacement: Replacement, to: BoundArea): BoundArea {
  if (!to.rows) return to;
  const { rows } = replacement.old;
  const keys = to.rows.flatMap((end) => ("key" in end ? end.key : []));
  const span = keys.length > 0 ? rows.span(keys[0]!, keys.at(-1)!) : undefined;
  if (!span) return to;

  const needsTable = to.columns?.some((end) => "key" in end && end.key > 0) ?? true;
  const carried = (end: End, side: number): End => {
    if (!("key" in end) || end.key === BEFORE_ALL_ROWS || end.key === AFTER_ALL_ROWS) return end;
    return { ...end, key: successor(replacement, span[side]!, needsTable) };
  };
  const [first, last] = followingTable(to.rows, span, rows).map(carried);
  const ends = [first!, last!] as const;
  return JSON.stringify(ends) === JSON.stringify(to.rows) ? to : { ...to, rows: ends };
}

/** A reference keeps its place in the table, and one over all the rows covers all the new ones. */
export const carryingReferences =
  (replacements: ReadonlyMap<number, Replacement>): Rewrite =>
  (to) => {
    const replacement = to.kind === "area" && replacements.get(to.sheet);
    return replacement ? carriedArea(replacement, to) : to;
  };

/** The loose cells that outlive a refresh. Those in the table go with their rows. */
export function carriedCells(replacement: Replacement, rewrite: Rewrite): CellChange[] {
  const { old, keepsRows, bringsCells } = replacement;
  return [...looseCells(old.sheet.grid)].flatMap(([key, column, cell]) => {
    const row = old.rows.rowOf(key);
    const goesWithRow = key > 0 && column > 0 && !keepsRows;
    if (row === undefined || goesWithRow || (bringsCells && cell.isImported)) return [];
    const formula = cell.formula && rewritten(cell.formula, old.sheet.number, rewrite);
    return { row: successor(replacement, row, false), column, cell: { ...cell, formula } };
  });
}
