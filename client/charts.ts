import type { Points, PointsQuery, Series, SeriesQuery } from "#shared/api/charts.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";

interface Source {
  api: Pick<ApiClient, "json">;
  address: SheetAddress;
  signal?: AbortSignal;
}

export const fetchSeries = ({ api, address, signal }: Source, query: Partial<SeriesQuery>) =>
  api.json<Series>(`${sheetPath(address)}/series`, { query, signal });

export const fetchPoints = ({ api, address, signal }: Source, query: Partial<PointsQuery>) =>
  api.json<Points>(`${sheetPath(address)}/points`, { query, signal });
