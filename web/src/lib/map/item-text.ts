import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Item } from "#shared/templates/values.ts";
import type { Cell } from "#shared/values/cell.ts";
import { rowTitle } from "../detail/row-title.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";

/** A page's own objects may hold anything, and only what could be a cell is shown. */
export function asCell(value: unknown): Cell {
  if (value instanceof Date) return value.toJSON();
  return ["string", "number", "boolean"].includes(typeof value) ? (value as Cell) : null;
}

export const valueText = (column: Column, value: unknown): string =>
  cellFormatter(column)(asCell(value));

export function itemTitle(sheet: Sheet, item: Item, id: unknown = item._id): string {
  const cells = Object.entries(item).map(([column, value]) => [column, asCell(value)]);
  return rowTitle(sheet, { ...Object.fromEntries(cells), _id: id } as Row);
}
