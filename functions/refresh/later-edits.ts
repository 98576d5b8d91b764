import type { Cell } from "#shared/values/cell.ts";
import { convertCell, sameCell } from "#shared/values/convert.ts";
import { Base } from "../bases/base.ts";
import { Frame } from "../queries/frame.ts";
import { positionsHolding } from "../queries/lookup.ts";
import { rowExists } from "../sheets/stored-rows.ts";
import { changeRows } from "../workbooks/apply.ts";
import { readEntries } from "../workbooks/log.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import type { NumberedCells } from "../workbooks/row-edits.ts";
import { columnByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";
import { ImportOutdated } from "./job.ts";

/** What several changes to one row add up to. */
interface NetChange {
  rev: number;
  existed: boolean;
  exists: boolean;
  /** The first value that was overwritten in each cell, and the last one written. */
  old: NumberedCells;
  cells: NumberedCells;
}

async function netChanges(
  workbook: string,
  sheet: SheetState,
  readAt: number,
): Promise<Map<number, NetChange>> {
  const changes = new Map<number, NetChange>();
  for (const { version, operations } of await readEntries(workbook, readAt + 1, sheet.changedAt)) {
    for (const operation of operations) {
      if (operation.kind !== "rows" || operation.sheet !== sheet.number) continue;
      for (const action of ["insert", "update", "delete"] as const) {
        const rows: { id: number; cells?: NumberedCells; old?: NumberedCells }[] =
          operation[action];
        for (const { id, cells, old } of rows) {
          const earlier = changes.get(id);
          changes.set(id, {
            rev: version,
            existed: earlier?.existed ?? action !== "insert",
            exists: action !== "delete",
            old: { ...old, ...earlier?.old },
            cells: { ...earlier?.cells, ...cells },
          });
        }
      }
    }
  }
  return changes;
}

/** A cell that ended as it began is no edit, and must not hide what the file says. */
function editedCells(
  { existed, old, cells }: NetChange,
  former: SheetState,
  refreshed: SheetState,
): NumberedCells {
  const edited: Record<number, Cell> = {};
  for (const { number, type } of refreshed.columns) {
    const cell = cells[number];
    if (cell === undefined || (existed && sameCell(cell, old[number] ?? null))) continue;
    edited[number] = columnByNumber(former, number)?.type === type ? cell : convertCell(cell, type);
  }
  return edited;
}

/** A row that was given a key which the file brings too should have been matched with it. */
async function checkKeys(sheet: SheetState, written: readonly NumberedCells[]): Promise<void> {
  const { mode, key } = sheet.refresh;
  if (mode === "append" || key === null) return;
  const keys = new Set(written.flatMap((cells) => cells[key] ?? []));
  const holders = await positionsHolding(await Frame.open(sheet), columnByNumber(sheet, key)!, [
    ...keys,
  ]);
  if (holders.length > keys.size)
    throw new ImportOutdated("A key of the file was entered meanwhile.");
}

/** The refreshed sheet, with the edits that `former` has had since version `readAt` on top. */
export async function withLaterEdits(
  refreshed: SheetState,
  former: SheetState,
  workbook: WorkbookState,
  readAt: number,
): Promise<SheetState> {
  if (former.changedAt <= readAt) return refreshed;
  const base = await Base.open(refreshed.base);
  const byRev = new Map<number, RowsOperation>();
  const written: NumberedCells[] = [];
  for (const [id, change] of await netChanges(workbook.id, former, readAt)) {
    const { rev, existed, exists } = change;
    // The file may have removed a row that was edited meanwhile.
    if (existed ? !rowExists(refreshed, base, id) : !exists) continue;

    const operation = byRev.get(rev) ?? {
      kind: "rows",
      sheet: former.number,
      insert: [],
      update: [],
      delete: [],
    };
    byRev.set(rev, operation);
    const row = { id, old: {}, cells: exists ? editedCells(change, former, refreshed) : {} };
    operation[!existed ? "insert" : exists ? "update" : "delete"].push(row);
    written.push(row.cells);
  }

  const sheet = [...byRev].reduce(
    (edited, [rev, operation]) => changeRows(edited, operation, rev),
    refreshed,
  );
  await checkKeys(sheet, written);
  return sheet;
}
