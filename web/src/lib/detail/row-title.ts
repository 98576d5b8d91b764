import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";

const LONGEST_TITLE = 200;
/** A name far to the right is that of something else, as `ship_name` is in an order. */
const LEADING_COLUMNS = 3;

const squeeze = (id: string) => id.replaceAll("_", "");

export const isCodeLike = ({ id }: Column): boolean => /(id|code|sku|key)$/.test(id);

/** The column that most likely names a row. */
export function namingColumn(sheet: Sheet): Column | undefined {
  const columns = sheet.columns.filter(({ type }) => type !== "geometry");
  const leading = columns.slice(0, LEADING_COLUMNS).filter(({ type }) => type === "text");
  const thing = squeeze(sheet.id).replace(/ies$/, "y").replace(/s$/, "");
  const called = (...ids: string[]) => columns.find(({ id }) => ids.includes(squeeze(id)));

  return (
    called("name", "fullname", thing, `${thing}name`) ??
    leading.find(({ id }) => /(name|title)$/.test(id)) ??
    called("title", "label", "place") ??
    leading.find((column) => !isCodeLike(column)) ??
    columns[0]
  );
}

export const columnOf = (sheet: Sheet, id: string | undefined): Column | undefined =>
  sheet.columns.find((column) => column.id === id);

/** "Alder Foods", or "Order 10001" where a number alone would say too little. */
export function rowTitle(sheet: Sheet, row: Row, columnId?: string): string {
  const column = columnOf(sheet, columnId) ?? namingColumn(sheet);
  const text = column && cellFormatter(column)(row[column.id]).slice(0, LONGEST_TITLE).trim();
  if (!column || !text) return `Row ${row._id}`;
  return column.type === "text" ? text : `${column.name} ${text}`;
}
