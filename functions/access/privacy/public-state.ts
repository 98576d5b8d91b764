import type { WorkbookState } from "../../workbooks/state.ts";

export function publicState(workbook: WorkbookState): WorkbookState {
  if (workbook.privateParts.length === 0) return workbook;
  return { ...workbook, sheets: [], views: [], files: [], links: [], names: [], frontPage: null };
}
