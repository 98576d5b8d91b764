import type { Column } from "#shared/api/sheets.ts";

/** The ids of the columns that a filter names. It goes by the words, so it needs no parser. */
export function filteredColumns(filter: string, columns: Column[]): string[] {
  const words = new Set(filter.replaceAll(/'[^']*'/g, " ").match(/[\p{L}\p{M}\p{Nd}_]+/gu));
  return columns.map(({ id }) => id).filter((id) => words.has(id));
}
