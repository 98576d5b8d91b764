import type { Aggregate, AggregateQuery } from "#shared/api/aggregates.ts";
import type { RowPage } from "#shared/api/rows.ts";
import { allOf, rowsWithIds } from "#shared/filters/write.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";

/** Keeps a request's query string under the 4,096 characters that the Functions host takes. */
const IDS_PER_REQUEST = 250;

export const fetchAggregate = (
  api: ApiClient,
  address: SheetAddress,
  query: Partial<AggregateQuery>,
  signal?: AbortSignal,
): Promise<Aggregate> => api.json(`${sheetPath(address)}/aggregate`, { query, signal });

/** Those of the rows that exist and pass `within`, in as many pages as it takes. */
export function fetchRowsById(
  api: ApiClient,
  address: SheetAddress,
  ids: readonly number[],
  { within, signal }: { within?: string; signal?: AbortSignal } = {},
): Promise<RowPage[]> {
  const pages: Promise<RowPage>[] = [];
  for (let start = 0; start < ids.length; start += IDS_PER_REQUEST) {
    const filter = allOf(rowsWithIds(ids.slice(start, start + IDS_PER_REQUEST)), within);
    pages.push(api.rows(address, { filter, pageSize: IDS_PER_REQUEST }, signal));
  }
  return Promise.all(pages);
}
