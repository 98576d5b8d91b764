// What shows only once a file's formulas are computed here.
import { Problem } from "#shared/problem.ts";
import { Calculator } from "../formulas/calculator.ts";
import { typeOfResults } from "../formulas/formula-columns.ts";
import { isComputed } from "../formulas/inputs.ts";
import { tryColumn } from "../formulas/trial.ts";
import { Frame } from "../queries/frame.ts";
import { definingColumns, type Operation } from "../workbooks/operations.ts";
import {
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

/** Programs that write workbooks without calculating them leave a formula's cells empty. */
async function isUncalculated(sheet: SheetState, column: ColumnState): Promise<boolean> {
  if (column.type !== "text") return false;
  const frame = await Frame.stored(sheet);
  const [first] = frame.groups;
  const stored = first && (await frame.segment(column, first));
  return stored?.kind === "text" && stored.bytes.length === 0;
}

async function settled(workbook: WorkbookState, sheet: SheetState, column: ColumnState) {
  const { calculation, number } = column;
  if (!isComputed(sheet, column) || (calculation && !calculation.hasResult)) return column;
  const needsType = await isUncalculated(sheet, column);
  try {
    if (needsType) {
      const type = await typeOfResults(workbook, sheet, number);
      return type === column.type ? column : { ...column, type };
    }
    const calculator = await Calculator.open(workbook);
    if (calculation) await tryColumn(calculator, calculator.book.pageOf(sheet), number);
    return column;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (needsType || !calculation || error.code !== "formula-too-much-work") return column;
    return { ...column, calculation: { ...calculation, isTooMuchWork: true } } as const;
  }
}

/** A column that came without results takes their type. One that is too slow keeps those it came with. */
export async function settlingColumns(
  workbook: WorkbookState,
  imported: readonly { sheet: { number: number } }[],
): Promise<Operation[]> {
  const operations: Operation[] = [];
  for (const file of imported) {
    const sheet = sheetByNumber(workbook, file.sheet.number)!;
    const columns: ColumnState[] = [];
    for (const column of sheet.columns) columns.push(await settled(workbook, sheet, column));
    if (columns.some((column) => !sheet.columns.includes(column))) {
      operations.push(definingColumns(sheet, columns));
    }
  }
  return operations;
}
