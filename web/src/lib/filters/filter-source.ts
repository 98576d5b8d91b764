import type { ColumnValues, ValuesQuery } from "#shared/api/aggregates.ts";
import type { SelectionQuery } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { fetchAggregate, fetchColumnValues } from "#client/aggregates.ts";
import type { ApiClient } from "#client/client.ts";

/** Where a filter's control gets its values and bounds. */
export interface FilterSource {
  api: ApiClient;
  workbook: string;
  sheet: Sheet;
  /** What else narrows the rows. Counts and bounds are those of the rows that pass it. */
  others: SelectionQuery;
}

/** Changes when the values or the bounds may have. */
export const sourceKey = ({ workbook, sheet, others }: FilterSource, column: Column) => [
  workbook,
  sheet.id,
  sheet.version,
  column.id,
  others,
];

const addressOf = ({ workbook, sheet }: FilterSource) => ({ workbook, sheet: sheet.id });

export function fetchValues(
  source: FilterSource,
  column: Column,
  query: Partial<ValuesQuery>,
  signal: AbortSignal,
): Promise<ColumnValues> {
  const narrowed = { ...source.others, ...query };
  return fetchColumnValues(source.api, addressOf(source), column.id, narrowed, signal);
}

/** The least and the greatest cell. Both are `null` where there is none. */
export async function fetchBounds(
  source: FilterSource,
  { id }: Column,
  signal: AbortSignal,
): Promise<Cell[]> {
  const query = { ...source.others, measure: `min(${id}),max(${id})` };
  const { groups } = await fetchAggregate(source.api, addressOf(source), query, signal);
  return groups[0]?.values ?? [null, null];
}

/** The Functions host refuses a query string of over 4,096 characters, and a filter is one part. */
const LONGEST_SENT = 3_400;

export const fitsInRequest = (filter: string): boolean =>
  new URLSearchParams({ filter }).toString().length <= LONGEST_SENT;
