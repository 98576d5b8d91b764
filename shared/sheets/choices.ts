// The server and the import report must agree on which choices a table was read by.
import type { ImportChoices, TableChoices } from "../api/import-choices.ts";

/** Each column's choices lie over those under the same header. */
export function overlayChoices(under: TableChoices, over: TableChoices): TableChoices {
  const columns = new Map(Object.entries(under.columns ?? {}));
  for (const [header, choices] of Object.entries(over.columns ?? {})) {
    columns.set(header, { ...columns.get(header), ...choices });
  }
  const choices = { ...under, ...over };
  return columns.size > 0 ? { ...choices, columns: Object.fromEntries(columns) } : choices;
}

/** A table's own choices, over those for the whole file. */
export function choicesOfTable(
  { tables = {}, ...common }: ImportChoices,
  table: string | undefined,
): TableChoices {
  const own = table !== undefined && Object.hasOwn(tables, table) ? tables[table] : undefined;
  return overlayChoices(common, own ?? {});
}
