import type { Column, Sheet, SheetGeometry } from "#shared/api/sheets.ts";
import { sheetBounds } from "../queries/placing.ts";
import {
  columnByNumber,
  requireSheet,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

export function describeColumn(column: ColumnState): Column {
  const described: Column & { number?: number } = { ...column };
  delete described.number;
  return described;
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
    columns: sheet.columns.map(describeColumn),
    geometry: describeGeometry(sheet),
    bbox: await sheetBounds(sheet),
  };
}
