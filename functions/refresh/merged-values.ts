import type { CellChange } from "../formulas/grid-changes.ts";
import { valueOver } from "../formulas/mixed-columns.ts";
import { readStoredRows } from "../sheets/stored-rows.ts";
import { columnByNumber, type SheetState } from "../workbooks/state.ts";
import type { Replacement } from "./carrying.ts";

/**
 * A merge brings rows alone. Where it changes a text of a mixed column, the number that formulas see
 * in that cell must follow.
 */
export async function followingMergedText(
  { old, fresh, bringsCells }: Replacement,
  changes: CellChange[],
): Promise<CellChange[]> {
  const mixed = changes.filter(
    ({ row, column, cell }) =>
      row > 0 &&
      cell?.value !== undefined &&
      !cell.formula &&
      [old, fresh].every(({ sheet }) => columnByNumber(sheet, column)),
  );
  if (bringsCells || mixed.length === 0) return changes;

  const ids = [...new Set(mixed.map(({ row }) => row))].sort((a, b) => a - b);
  const numbers = [...new Set(mixed.map(({ column }) => column))];
  async function textsOf(sheet: SheetState) {
    const columns = numbers.map((number) => columnByNumber(sheet, number)!);
    const rows = new Map((await readStoredRows(sheet, ids, columns)).map((row) => [row.id, row]));
    return ({ row, column }: CellChange) => rows.get(row)!.cells[numbers.indexOf(column)] ?? null;
  }

  const [before, after] = await Promise.all([textsOf(old.sheet), textsOf(fresh.sheet)]);
  const changed = new Set(mixed.filter((change) => before(change) !== after(change)));
  return changes.map((change) =>
    changed.has(change)
      ? { ...change, cell: { ...change.cell, value: valueOver(change.cell!, after(change)) } }
      : change,
  );
}
