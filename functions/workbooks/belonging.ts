import type { SheetState, WorkbookState } from "./state.ts";

const workbooks = new WeakMap<SheetState, WorkbookState>();

/**
 * The state with sheet objects of its own, each of which leads back to it. Formulas and filters
 * look into other sheets, and this spares every reader of a sheet from passing its workbook along.
 */
export function withOwnSheets(state: WorkbookState): WorkbookState {
  const workbook = { ...state, sheets: state.sheets.map((sheet) => ({ ...sheet })) };
  for (const sheet of workbook.sheets) workbooks.set(sheet, workbook);
  return workbook;
}

/** Absent for a copy of a sheet, and for one that an import is still making. */
export const workbookOf = (sheet: SheetState): WorkbookState | undefined => workbooks.get(sheet);
