import { workbookOf } from "../workbooks/belonging.ts";
import type { SheetState } from "../workbooks/state.ts";

/** Rises whenever a sheet's rows may have changed, through its formulas too. Every instance agrees. */
export const contentVersion = (sheet: SheetState): number =>
  (sheet.columns.some(({ formula }) => formula) ? workbookOf(sheet)?.version : undefined) ??
  sheet.changedAt;
