import type { NewColumn, SheetGeometry } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import { changeColumn } from "#shared/sheets/column-settings.ts";
import { uniqueId } from "#shared/sheets/identifiers.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { quote } from "#shared/wording.ts";
import { checkNoRules } from "../formulas/formula-columns.ts";
import { droppingLooseLinks } from "../links/link-ends.ts";
import { preview } from "../workbooks/apply.ts";
import type { Operation } from "../workbooks/operations.ts";
import {
  columnByNumber,
  geometryColumnNumbers,
  requireColumn,
  sheetByNumber,
  type ColumnState,
  type GeometryColumns,
  type SheetDefinition,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { checkExistingRows } from "./existing-rules.ts";
import { checkSheetSize } from "./sizes.ts";

export const idsOf = (items: readonly { id: string }[]): Set<string> =>
  new Set(items.map(({ id }) => id));

export function sheetNamed(workbook: WorkbookState, name: string): SheetState | undefined {
  const plain = (text: string) => text.normalize("NFC").toLowerCase();
  return workbook.sheets.find((sheet) => plain(sheet.name) === plain(name));
}

/** Names must differ, because an upload finds the sheet that it replaces by name. */
export function checkSheetName(workbook: WorkbookState, name: string, ownNumber?: number): void {
  const holder = sheetNamed(workbook, name);
  if (!holder || holder.number === ownNumber) return;
  throw new Problem(
    409,
    "sheet-name-taken",
    `There is a sheet called ${quote(holder.name)}. Choose another name.`,
  );
}

export function newColumn(
  settings: Omit<NewColumn, "position" | "formula">,
  number: number,
  takenIds: ReadonlySet<string>,
): ColumnState {
  const { name, type = "text" } = settings;
  return changeColumn({ id: uniqueId(name, "column", takenIds), name, type, number }, settings);
}

export function canPlace({
  columns,
  geometry,
}: Pick<SheetDefinition, "columns" | "geometry">): boolean {
  const isShape = geometry !== null && "column" in geometry;
  return geometryColumnNumbers({ geometry }).every((number) => {
    const type = columns.find((column) => column.number === number)?.type;
    return type !== undefined && (isShape ? type === "geometry" : isNumberType(type));
  });
}

export function geometryOf(
  sheet: SheetDefinition,
  given: SheetGeometry | null,
): GeometryColumns | null {
  if (!given) return null;
  const numberOf = (id: string) => requireColumn(sheet, id, 422).number;
  const geometry =
    "column" in given
      ? { column: numberOf(given.column) }
      : { latitude: numberOf(given.latitude), longitude: numberOf(given.longitude) };
  if (canPlace({ ...sheet, geometry })) return geometry;
  throw new Problem(
    422,
    "invalid-geometry",
    "Rows are placed by two number columns, or by one geometry column.",
  );
}

/** The geometry that a sheet has by itself: its first column of shapes. */
export function firstShapes(columns: readonly ColumnState[]): GeometryColumns | null {
  const shapes = columns.find(({ type }) => type === "geometry");
  return shapes ? { column: shapes.number } : null;
}

/** The operations that change a sheet's definition, once its rows are known to suit the new one. */
export async function redefine(
  workbook: WorkbookState,
  sheet: SheetState,
  changes: Partial<SheetDefinition>,
  fills?: Record<number, Cell>,
): Promise<Operation[]> {
  const former = {
    name: sheet.name,
    columns: sheet.columns,
    geometry: sheet.geometry,
    refresh: sheet.refresh,
  };
  const definition = { ...former, ...changes };
  if (JSON.stringify(definition) === JSON.stringify(former)) return [];
  checkSheetName(workbook, definition.name, sheet.number);
  checkSheetSize(sheet.rowCount, definition.columns.length);

  const changed = definition.columns.filter(
    (column) => column !== columnByNumber(sheet, column.number),
  );
  changed.filter(({ calculation }) => calculation).forEach(checkNoRules);
  if (!canPlace(definition)) definition.geometry = null;
  const { refresh } = definition;
  if (refresh.key !== null && !columnByNumber(definition, refresh.key)) {
    definition.refresh = { ...refresh, key: null };
  }
  const newlyTyped = changed.filter(
    ({ number, type }) => columnByNumber(sheet, number)?.type !== type,
  );
  if (changes.geometry === undefined) definition.geometry ??= firstShapes(newlyTyped);

  const operation: Operation = { kind: "define-sheet", sheet: sheet.number, definition, fills };
  await checkExistingRows(sheetByNumber(preview(workbook, [operation]), sheet.number)!, changed);
  return droppingLooseLinks(workbook, [operation]);
}
