import type { Column } from "../api/sheets.ts";

/** A name far to the right is that of something else, as `ship_name` is in an order. */
const LEADING_COLUMNS = 3;

const squeeze = (id: string) => id.replaceAll("_", "");

export const isCodeLike = ({ id }: Column): boolean => /(id|code|sku|key)$/.test(id);

/** The column that most likely names a row. */
export function namingColumn<Found extends Column>(sheet: {
  id: string;
  columns: readonly Found[];
}): Found | undefined {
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
