import type { Caller } from "#shared/api/access.ts";
import type { Cell } from "#shared/values/cell.ts";
import { convertCell, sameCell } from "#shared/values/convert.ts";
import { quote } from "#shared/wording.ts";
import { Base } from "../bases/base.ts";
import type { RowRequests } from "../edits/row-draft.ts";
import { RowPlan } from "../edits/row-plan.ts";
import { readStoredRows, rowExists } from "../sheets/stored-rows.ts";
import { loadVersion } from "../workbooks/load.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import type { NumberedCells } from "../workbooks/row-edits.ts";
import {
  columnByNumber,
  sheetByNumber,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { undoConflict } from "./undo-conflict.ts";

/** Logged cells by column id, in the columns and types that the sheet has now. */
function carryForward(
  cells: NumberedCells,
  then: SheetState,
  now: SheetState,
): Record<string, Cell> {
  const carried = now.columns
    .filter(({ number }) => number in cells)
    .map(({ id, number, type }) => {
      const isRetyped = columnByNumber(then, number)!.type !== type;
      return [id, isRetyped ? convertCell(cells[number]!, type) : cells[number]!] as const;
    });
  return Object.fromEntries(carried);
}

async function invert(
  operation: RowsOperation,
  then: SheetState,
  now: SheetState,
): Promise<RowRequests> {
  const base = await Base.open(now.base);
  const written = [...operation.insert, ...operation.update];
  const gone = written.find(({ id }) => !rowExists(now, base, id));
  if (gone) throw undoConflict(`row ${gone.id} no longer exists`);
  const back = operation.delete.find(({ id }) => rowExists(now, base, id));
  if (back) throw undoConflict(`row ${back.id} is back already`);

  // Compared by value, so that undoing the later changes first clears the way.
  const rows = await readStoredRows(
    now,
    written.map(({ id }) => id),
  );
  const blankRow = Object.fromEntries(
    now.columns.map((column) => [column.id, column.default ?? null]),
  );
  written.forEach(({ id, cells }, index) => {
    // Undoing an insert takes the whole row, with its cells in columns that came later.
    const untouched = index < operation.insert.length ? blankRow : {};
    const expected = new Map(Object.entries({ ...untouched, ...carryForward(cells, then, now) }));
    const changed = now.columns.find(
      (column, at) =>
        expected.has(column.id) && !sameCell(expected.get(column.id)!, rows[index]!.cells[at]!),
    );
    if (changed) throw undoConflict(`${quote(changed.name)} of row ${id} has changed since`);
  });

  const restored = ({ id, old }: { id: number; old: NumberedCells }) => ({
    id,
    values: carryForward(old, then, now),
  });
  // A column that was away when a row was deleted has no old value in the log, but may be back.
  const returned = now.columns.filter(
    ({ number }) => number in then.sources && !columnByNumber(then, number),
  );
  const deleted = await readStoredRows(
    now,
    operation.delete.map(({ id }) => id),
    returned,
  );
  return {
    insert: operation.delete.map(restored).map(({ id, values }, row) => {
      const kept = returned.map((column, at) => [column.id, deleted[row]!.cells[at]!] as const);
      return { id, values: { ...Object.fromEntries(kept), ...values } };
    }),
    update: operation.update.map(restored),
    delete: operation.insert.map(({ id }) => ({ id })),
    trusted: true,
  };
}

/** Undoes changes to rows by making the opposite ones, so rules, links and hooks all apply. */
export async function undoRows(
  workbook: WorkbookState,
  caller: Caller,
  version: number,
  operations: readonly RowsOperation[],
) {
  const plan = new RowPlan(workbook, caller);
  let past: WorkbookState | undefined;
  for (const operation of operations.toReversed()) {
    const now = sheetByNumber(plan.state, operation.sheet);
    if (!now) throw undoConflict("its sheet has been deleted");
    const isRedefined = now.definedAt > version;
    if (isRedefined) past ??= await loadVersion(workbook.id, version);
    const then = isRedefined ? sheetByNumber(past!, now.number)! : now;
    await plan.add(now.number, await invert(operation, then, now));
  }
  return plan.finish();
}
