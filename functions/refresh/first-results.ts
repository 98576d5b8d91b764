// Programs that write workbooks without calculating them leave a formula's cells empty.
import { Problem } from "#shared/problem.ts";
import { typeOfResults } from "../formulas/formula-columns.ts";
import { Frame } from "../queries/frame.ts";
import { definingColumns, type Operation } from "../workbooks/operations.ts";
import {
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

async function typed(workbook: WorkbookState, sheet: SheetState, column: ColumnState) {
  if (column.type !== "text" || !column.calculation?.hasResult) return column;
  const frame = await Frame.stored(sheet);
  const [first] = frame.groups;
  const stored = first && (await frame.segment(column, first));
  if (stored?.kind !== "text" || stored.bytes.length > 0) return column;
  try {
    const type = await typeOfResults(workbook, sheet, column.number);
    return type === column.type ? column : { ...column, type };
  } catch (error) {
    if (error instanceof Problem) return column;
    throw error;
  }
}

/** Gives the formula columns that came without results the types of those that they have now. */
export async function typingByResults(
  workbook: WorkbookState,
  imported: readonly { sheet: { number: number } }[],
): Promise<Operation[]> {
  const operations: Operation[] = [];
  for (const {
    sheet: { number },
  } of imported) {
    const sheet = sheetByNumber(workbook, number)!;
    const columns: ColumnState[] = [];
    for (const column of sheet.columns) columns.push(await typed(workbook, sheet, column));
    if (columns.some((column) => !sheet.columns.includes(column))) {
      operations.push(definingColumns(sheet, columns));
    }
  }
  return operations;
}
