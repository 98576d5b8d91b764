import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { isCodeLike, namingColumn } from "#shared/sheets/naming-column.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";

const LONGEST_TITLE = 200;

export { isCodeLike, namingColumn };

export const columnOf = (sheet: Sheet, id: string | undefined): Column | undefined =>
  sheet.columns.find((column) => column.id === id);

/** "Alder Foods", or "Order 10001" where a number alone would say too little. */
export function rowTitle(sheet: Sheet, row: Row, columnId?: string): string {
  const column = columnOf(sheet, columnId) ?? namingColumn(sheet);
  const text = column && cellFormatter(column)(row[column.id]).slice(0, LONGEST_TITLE).trim();
  if (!column || !text) return `Row ${row._id}`;
  return column.type === "text" ? text : `${column.name} ${text}`;
}
