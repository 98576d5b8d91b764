import type { Row } from "#shared/api/rows.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { quote } from "#shared/wording.ts";
import { Base } from "../bases/base.ts";
import { ComputedColumns } from "../formulas/computed-columns.ts";
import { basePosition } from "./row-ids.ts";
import { rowRevision } from "./row-revisions.ts";
import type { ColumnSource, ColumnState, SheetState } from "../workbooks/state.ts";

export interface StoredRow {
  id: number;
  rev: number;
  /** In the order of the columns that were asked for. */
  cells: Cell[];
}

/** A cell that no edit has set. `stored` is absent where the base has no such row or column. */
export const inheritedCell = ({ fill, conversions }: ColumnSource, stored?: Cell): Cell =>
  conversions.reduce<Cell>(convertCell, stored === undefined ? (fill ?? null) : stored);

export function rowExists(sheet: SheetState, base: Base, id: number): boolean {
  const edit = sheet.edits.get(id);
  return edit ? !edit.deleted : basePosition(sheet, base, id) >= 0;
}

/** Reads rows that exist, with the results of their formulas. */
export async function readRows(
  sheet: SheetState,
  ids: readonly number[],
  columns: readonly ColumnState[] = sheet.columns,
): Promise<StoredRow[]> {
  const rows = await readStoredRows(sheet, ids, columns);
  const computed = await ComputedColumns.of(sheet);
  for (const [index, column] of columns.entries()) {
    if (!computed?.has(column)) continue;
    (await computed.cells(column, ids)).forEach((cell, row) => {
      if (cell !== undefined) rows[row]!.cells[index] = cell;
    });
  }
  return rows;
}

/** Reads rows with their edits laid over the base, and computes no formula. */
export async function readStoredRows(
  sheet: SheetState,
  ids: readonly number[],
  columns: readonly ColumnState[] = sheet.columns,
): Promise<StoredRow[]> {
  const base = await Base.open(sheet.base);
  const sources = columns.map(({ number }) => sheet.sources[number]!);
  const indexes = sources.flatMap(({ index }) => index ?? []);
  const positions = ids.map((id) => basePosition(sheet, base, id));
  const inBase = await base.cells(
    positions.filter((position) => position >= 0),
    indexes,
  );

  let nextRow = 0;
  return ids.map((id, row) => {
    const stored = positions[row]! >= 0 ? inBase[nextRow++]! : [];
    const edited = sheet.edits.get(id)?.cells;
    let nextCell = 0;
    const cells = sources.map((source, column) => {
      const storedCell = source.index === undefined ? undefined : stored[nextCell++];
      const editedCell = edited?.[columns[column]!.number];
      return editedCell === undefined ? inheritedCell(source, storedCell) : editedCell;
    });
    return { id, rev: rowRevision(sheet, base, id), cells };
  });
}

export function rowNotFound(sheet: SheetState, id: number | string): Problem {
  const detail = `${quote(sheet.name)} has no row with _id ${id}. It may have been deleted.`;
  return new Problem(404, "row-not-found", detail);
}

/** Like `readRows`, for ids that a caller gave. */
export async function requireRows(sheet: SheetState, ids: readonly number[]): Promise<StoredRow[]> {
  const base = await Base.open(sheet.base);
  const missing = ids.find((id) => !rowExists(sheet, base, id));
  if (missing !== undefined) throw rowNotFound(sheet, missing);
  return readRows(sheet, ids);
}

export function parseRowId(sheet: SheetState, text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw rowNotFound(sheet, quote(text));
  return Number(text);
}

export function describeRow({ id, rev, cells }: StoredRow, columns: readonly ColumnState[]): Row {
  const row: Row = { _id: id, _rev: rev };
  columns.forEach((column, index) => (row[column.id] = cells[index]!));
  return row;
}
