import type { Column, Sheet, SheetGeometry } from "#shared/api/sheets.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { Book } from "../formulas/book.ts";
import { caveatOf } from "../formulas/faults.ts";
import { columnFormulaText } from "../formulas/formula-columns.ts";
import { sheetBounds } from "../queries/placing.ts";
import {
  columnByNumber,
  requireSheet,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

export function describeColumn(column: ColumnState): Column {
  const described: Column & Partial<ColumnState> = { ...column };
  delete described.number;
  delete described.calculation;
  return described;
}

/** With their formulas, as these read now. */
export async function describeColumns(workbook: WorkbookState, id: string): Promise<Column[]> {
  const sheet = requireSheet(workbook, id);
  const describe = (column: ColumnState) => ({
    ...describeColumn(column),
    ...describePrivacy.column(workbook, id, column.id),
  });
  if (!sheet.columns.some(({ calculation }) => calculation)) return sheet.columns.map(describe);
  const book = await Book.open(workbook);
  return sheet.columns.map((column) => ({
    ...describe(column),
    formula: columnFormulaText(book, sheet, column),
    problem: column.calculation && caveatOf(workbook, column.calculation, sheet.number)?.problem,
  }));
}

function describeGeometry(sheet: SheetState): SheetGeometry | null {
  const { geometry } = sheet;
  if (!geometry) return null;
  const idOf = (number: number) => columnByNumber(sheet, number)!.id;
  if ("column" in geometry) return { column: idOf(geometry.column) };
  return { latitude: idOf(geometry.latitude), longitude: idOf(geometry.longitude) };
}

export async function describeSheet(workbook: WorkbookState, id: string): Promise<Sheet> {
  const sheet = requireSheet(workbook, id);
  return {
    id,
    name: sheet.name,
    version: workbook.version,
    rowCount: sheet.rowCount,
    columns: await describeColumns(workbook, id),
    geometry: describeGeometry(sheet),
    bbox: await sheetBounds(sheet),
    ...describePrivacy.sheet(workbook, id),
  };
}
