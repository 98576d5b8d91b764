// Cells, names and formulas, as a program uses them.
import type { SheetCell } from "#shared/api/cells.ts";
import type { DefinedName, FormulaResult } from "#shared/api/names.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { SheetResource, WorkbookResource } from "./api.ts";

export const cellAt = (sheet: SheetResource, ref: string) => sheet.get<SheetCell>(`/cells/${ref}`);

/** As in a spreadsheet, text that starts with `=` is a formula. */
export function type(sheet: SheetResource, ref: string, typed: unknown) {
  const isFormula = typeof typed === "string" && typed.startsWith("=");
  return sheet.ok<SheetCell>(
    "PATCH",
    `/cells/${ref}`,
    isFormula ? { formula: typed } : { value: typed },
  );
}

export const define = (workbook: WorkbookResource, name: string, formula: string, rest = {}) =>
  workbook.ok<DefinedName>("POST", "/names", { name, formula, ...rest });

export const namesOf = async (workbook: WorkbookResource, query = {}) =>
  (await workbook.get<{ names: DefinedName[] }>("/names", query)).names;

/** Each name's formula, by the name as a formula would write it. */
export const formulasOf = async (workbook: WorkbookResource) =>
  Object.fromEntries((await namesOf(workbook)).map(({ text, formula }) => [text, formula]));

export const evaluate = async (workbook: WorkbookResource, formula: string, rest = {}) =>
  (await workbook.ok<FormulaResult>("POST", "/evaluate", { formula, ...rest })).value;

export const addFormula = (sheet: SheetResource, name: string, formula: string, rest = {}) =>
  sheet.ok<Column>("POST", "/columns", { name, formula, ...rest });

export async function undoLast(workbook: WorkbookResource) {
  await workbook.ok("POST", "/undo", { version: await workbook.version() });
}
