import { mapReferences, referencesOf } from "#shared/formulas/tree.ts";
import { definingColumns, type Operation } from "../workbooks/operations.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { cellsOperation } from "./grid-changes.ts";
import { looseCells, type BoundReference, type StoredFormula } from "./stored.ts";

/** Gives the same object for a reference that stays. `home` is the formula's sheet. */
export type Rewrite = (to: BoundReference, home: number | null) => BoundReference;

export function rewritten(formula: StoredFormula, home: number | null, rewrite: Rewrite) {
  const { tree } = formula;
  if (typeof tree === "string" || referencesOf(tree).every((to) => rewrite(to, home) === to)) {
    return formula;
  }
  return { ...formula, tree: mapReferences(tree, (to) => rewrite(to, home)) };
}

function rewriteSheet(sheet: SheetState, rewrite: Rewrite): Operation[] {
  const { number } = sheet;
  const columns = sheet.columns.map((column) => {
    const calculation = column.calculation && rewritten(column.calculation, number, rewrite);
    return calculation === column.calculation ? column : { ...column, calculation };
  });
  const changes = [...looseCells(sheet.grid)].flatMap(([row, column, cell]) => {
    const formula = cell.formula && rewritten(cell.formula, number, rewrite);
    return formula === cell.formula ? [] : { row, column, cell: { ...cell, formula } };
  });

  const operations: Operation[] = changes.length > 0 ? [cellsOperation(sheet, changes)] : [];
  if (columns.some((column, index) => column !== sheet.columns[index])) {
    operations.push(definingColumns(sheet, columns));
  }
  return operations;
}

/** The operations that change references in the names, and in the formulas of some sheets. */
export function rewriteFormulas(
  workbook: WorkbookState,
  rewrite: Rewrite,
  sheets = workbook.sheets,
): Operation[] {
  const put = workbook.names.flatMap((name) => {
    const formula = rewritten(name.formula, name.scope, rewrite);
    return formula === name.formula ? [] : { ...name, formula };
  });
  const names: Operation[] = put.length > 0 ? [{ kind: "names", put, remove: [] }] : [];
  return [...names, ...sheets.flatMap((sheet) => rewriteSheet(sheet, rewrite))];
}
