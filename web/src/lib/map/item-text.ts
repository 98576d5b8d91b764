import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { asCell } from "#shared/maps/columns.ts";
import type { Item } from "#shared/templates/values.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";
import { rowTitle } from "../detail/row-title.ts";

export const valueText = (column: Column, value: unknown): string =>
  cellFormatter(column)(asCell(value));

export function itemTitle(sheet: Sheet, item: Item, id: unknown = item._id): string {
  const cells = Object.entries(item).map(([column, value]) => [column, asCell(value)]);
  return rowTitle(sheet, { ...Object.fromEntries(cells), _id: id } as Row);
}
