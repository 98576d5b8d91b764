import type { WorkbookFile } from "#shared/api/files.ts";
import { idsOf } from "../sheets/definitions.ts";
import { storeSheet, type Operation, type PutOperation } from "../workbooks/operations.ts";
import { sheetByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";
import { keepingPrivate } from "./keep-private.ts";

/** Brings a sheet back as it was in `past`, by naming its old base: no row is copied. */
export const putBack = (past: WorkbookState, sheet: SheetState): PutOperation => ({
  kind: "put-sheet",
  sheet: storeSheet(sheet),
  position: past.sheets.indexOf(sheet),
});

export function filesOnlyIn(one: WorkbookState, other: WorkbookState): WorkbookFile[] {
  const ids = idsOf(other.files);
  return one.files.filter(({ id }) => !ids.has(id));
}

/** Brings back content, and leaves publication as it is. */
export function restoreOperations(present: WorkbookState, past: WorkbookState): Operation[] {
  const pastOrder = past.sheets
    .map(({ number }) => number)
    .filter((number) => sheetByNumber(present, number));
  const kept = present.sheets.filter(({ number }) => sheetByNumber(past, number));
  const unchanged = kept.filter(
    ({ number, changedAt }, index) =>
      number === pastOrder[index] && changedAt === sheetByNumber(past, number)!.changedAt,
  );
  const isUnchanged = (sheet: SheetState) =>
    unchanged.some(({ number }) => number === sheet.number);
  const { name, description, publisher, licence, frontPage } = past;
  return keepingPrivate(present, past, [
    { kind: "views", put: past.views, remove: [...idsOf(present.views)] },
    { kind: "properties", properties: { name, description, publisher, licence, frontPage } },
    ...present.sheets
      .filter((sheet) => !isUnchanged(sheet))
      .map(({ number }): Operation => ({ kind: "remove-sheet", sheet: number })),
    ...past.sheets.filter((sheet) => !isUnchanged(sheet)).map((sheet) => putBack(past, sheet)),
    { kind: "links", links: past.links },
    { kind: "names", put: past.names, remove: [...idsOf(present.names)] },
    { kind: "externals", externals: past.externals },
    {
      kind: "files",
      put: filesOnlyIn(past, present),
      remove: filesOnlyIn(present, past).map(({ id }) => id),
    },
  ]);
}
