import type { HistoryQuery, RowHistoryEntry } from "#shared/api/history.ts";
import { Base } from "../bases/base.ts";
import { basePosition } from "../sheets/row-ids.ts";
import { listEntries, openEntry, type LoggedEntry } from "../workbooks/log.ts";
import type { Operation } from "../workbooks/operations.ts";
import type { NumberedCells } from "../workbooks/row-edits.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";

export interface Reach {
  workbook: WorkbookState;
  oldestVersion: number;
  query: HistoryQuery;
}

/** A page of the entries for which `detail` has something to say, newest first. */
export async function listHistory<Detail extends object>(
  { workbook, oldestVersion, query }: Reach,
  detail: (entry: LoggedEntry) => Promise<Detail | undefined>,
  nearRow?: number,
) {
  const oldest = Math.max(oldestVersion, 1);
  const newest = Math.min(workbook.version, (query.before ?? Infinity) - 1);
  const entries = [];
  let next: number | null = null;
  for await (const logged of listEntries(workbook.id, {
    oldest,
    newest,
    nearRow,
    pageSize: query.limit + 1,
  })) {
    const details = await detail(logged);
    if (!details) continue;
    if (entries.length === query.limit) {
      next = logged.version + 1;
      break;
    }
    const { version, time, by, summary, undoes } = logged;
    entries.push({ version, time, by, summary, undoes, ...details });
  }
  return { entries, next, oldestVersion: oldest };
}

type RowDetail = Pick<RowHistoryEntry, "action" | "cells">;

async function effectOnRow(
  operation: Operation,
  sheet: SheetState,
  id: number,
): Promise<RowDetail | undefined> {
  if (operation.kind === "put-sheet" && operation.sheet.number === sheet.number) {
    const { base, edits } = operation.sheet;
    const edit = edits.find(([editedId]) => editedId === id)?.[1];
    const isLoaded = edit ? !edit.deleted : basePosition({ base }, await Base.open(base), id) >= 0;
    return isLoaded ? { action: "load", cells: [] } : undefined;
  }
  if (operation.kind !== "rows" || operation.sheet !== sheet.number) return undefined;

  for (const action of ["insert", "update", "delete"] as const) {
    const rows: { id: number; cells?: NumberedCells; old?: NumberedCells }[] = operation[action];
    const row = rows.find((candidate) => candidate.id === id);
    if (!row) continue;
    const cells = sheet.columns
      .map(({ id: column, number }) => ({
        column,
        old: row.old?.[number] ?? null,
        new: row.cells?.[number] ?? null,
      }))
      .filter((cell) => cell.old !== null || cell.new !== null);
    return { action, cells };
  }
  return undefined;
}

/** What happened to one row, deleted or not, in the columns that the sheet has now. */
export function listRowHistory(reach: Reach, sheet: SheetState, id: number) {
  const detail = async (logged: LoggedEntry) => {
    const { operations } = await openEntry(logged);
    const effects = await Promise.all(
      operations.map((operation) => effectOnRow(operation, sheet, id)),
    );
    return effects.findLast((effect) => effect !== undefined);
  };
  return listHistory(reach, detail, id);
}
