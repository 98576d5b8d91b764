// How operations change a sheet's grid. Like all applying of operations, this is stored format.
import { isDeepStrictEqual } from "node:util";
import type { CellsOperation } from "../workbooks/operations.ts";
import { columnByNumber, type ColumnState, type SheetState } from "../workbooks/state.ts";
import { arrangeColumns } from "./column-axis.ts";
import { looseCell, type Key, type LooseCell, type SheetGrid } from "./stored.ts";

export type CellChange = Omit<CellsOperation["changes"][number], "old">;

export function withCells(grid: SheetGrid, changes: readonly CellChange[]): SheetGrid {
  const copies: Record<Key, Record<Key, LooseCell>> = {};
  for (const { row, column, cell } of changes) {
    const byRow = (copies[column] ??= { ...grid.cells[column] });
    if (cell) byRow[row] = cell;
    else Reflect.deleteProperty(byRow, row);
  }
  return changes.length > 0 ? { ...grid, cells: { ...grid.cells, ...copies } } : grid;
}

/** What a file said of a column's header and format lapses once the owner sets another. */
export function withColumns(sheet: SheetState, columns: readonly ColumnState[]): SheetGrid {
  const { grid } = sheet;
  const headerKey = -grid.rows.headerRow;
  const formats = { ...grid.formats };
  const headers: CellChange[] = [];
  for (const { number, name, type, format } of columns) {
    const former = columnByNumber(sheet, number);
    if (!former) continue;
    if (former.type !== type || !isDeepStrictEqual(former.format, format)) {
      Reflect.deleteProperty(formats, number);
    }
    const header = former.name === name ? undefined : looseCell(grid, headerKey, number);
    if (header) headers.push({ row: headerKey, column: number, cell: formatOnly(header) });
  }
  const numbers = columns.map(({ number }) => number);
  return { ...withCells(grid, headers), formats, columns: arrangeColumns(grid.columns, numbers) };
}

export const formatOnly = ({ format }: LooseCell): LooseCell | null =>
  format === undefined ? null : { format };

export const cellsOperation = (sheet: SheetState, changes: CellChange[]): CellsOperation => ({
  kind: "cells",
  sheet: sheet.number,
  changes: changes.map((change) => ({
    ...change,
    old: looseCell(sheet.grid, change.row, change.column) ?? null,
  })),
});
