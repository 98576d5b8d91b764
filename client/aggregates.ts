import type {
  Aggregate,
  AggregateQuery,
  ColumnValues,
  ValuesQuery,
} from "#shared/api/aggregates.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";
import { columnPath } from "./columns.ts";

export const fetchAggregate = (
  api: ApiClient,
  address: SheetAddress,
  query: Partial<AggregateQuery>,
  signal?: AbortSignal,
): Promise<Aggregate> => api.json(`${sheetPath(address)}/aggregate`, { query, signal });

export const fetchColumnValues = (
  api: ApiClient,
  address: SheetAddress,
  column: string,
  query: Partial<ValuesQuery>,
  signal?: AbortSignal,
): Promise<ColumnValues> => api.json(`${columnPath(address, column)}/values`, { query, signal });
