import type { Batch, Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { countOf } from "../../values/format-quantity.ts";
import type { Cells, RowChange } from "../edit-events.ts";

export interface Change extends RowChange {
  /** The revision of the row that the user saw. */
  readonly rev?: number;
}

export const isEditable = (column: Column): boolean => column.formula === undefined;

const cellsOf = (row: Row, ids: readonly string[]): Record<string, Cell> =>
  Object.fromEntries(ids.map((id) => [id, row[id] ?? null]));

export const adding = (cells: Cells): Change => ({ action: "add", cells, old: {} });

export const editing = (row: Row, cells: Cells): Change => ({
  action: "edit",
  id: row._id,
  rev: row._rev,
  cells,
  old: cellsOf(row, Object.keys(cells)),
});

export const deleting = (row: Row): Change => ({
  action: "delete",
  id: row._id,
  rev: row._rev,
  cells: {},
  old: cellsOf(
    row,
    Object.keys(row).filter((id) => !id.startsWith("_")),
  ),
});

const OPPOSITES = { add: "delete", edit: "edit", delete: "add" } as const;

export const opposite = ({ action, id, cells, old }: RowChange): RowChange => ({
  action: OPPOSITES[action],
  id,
  cells: old,
  old: cells,
});

export const thoseThat = <Item extends RowChange>(action: Item["action"], all: readonly Item[]) =>
  all.filter((change) => change.action === action);

export const batchOf = (changes: readonly Change[]): Batch => ({
  insert: thoseThat("add", changes).map(({ cells }) => cells),
  update: thoseThat("edit", changes).map(({ id, rev, cells }) => ({
    ...cells,
    _id: id!,
    _rev: rev!,
  })),
  delete: thoseThat("delete", changes).map(({ id, rev }) => ({ _id: id!, _rev: rev })),
});

/** "3 cells changed, 1 row added". */
export function summarise(changes: readonly RowChange[]): string {
  const cells = thoseThat("edit", changes).flatMap((change) => Object.keys(change.cells));
  const counts = [
    [cells.length, "cell", "changed"],
    [thoseThat("add", changes).length, "row", "added"],
    [thoseThat("delete", changes).length, "row", "deleted"],
  ] as const;
  return counts
    .filter(([count]) => count > 0)
    .map(([count, noun, verb]) => `${countOf(count, noun)} ${verb}`)
    .join(", ");
}
