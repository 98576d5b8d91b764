import type {
  Contours,
  ContoursQuery,
  Countries,
  CountriesQuery,
  CountryColumns,
  Extent,
  MeshQuery,
  Shape,
  TileQuery,
} from "#shared/api/maps.ts";
import type { SelectionQuery } from "#shared/api/rows.ts";
import { sheetPath, type ApiClient, type SheetAddress, type TileAddress } from "./client.ts";
import { orUnreachable } from "./problems.ts";

/** With the sheet's version in the address, a browser may keep the answer and still see edits. */
type Versioned<Query> = Query & { v?: number };

async function fetchBytes(
  api: ApiClient,
  path: string,
  query: Versioned<SelectionQuery>,
  signal?: AbortSignal,
): Promise<ArrayBuffer> {
  const cache = query.v === undefined ? "no-cache" : "default";
  const response = await api.send(path, { query, signal, cache });
  return orUnreachable(response.arrayBuffer(), signal);
}

/** A vector tile's bytes: none where it holds no row. */
export const fetchTile = (
  api: ApiClient,
  address: SheetAddress,
  { z, x, y }: TileAddress,
  query: Versioned<TileQuery>,
  signal?: AbortSignal,
): Promise<ArrayBuffer> =>
  fetchBytes(api, `${sheetPath(address)}/tiles/${z}/${x}/${y}.mvt`, query, signal);

/** The count of rows in each pixel of a tile, packed: no bytes where it holds no row. */
export const fetchDensityTile = (
  api: ApiClient,
  address: SheetAddress,
  { z, x, y }: TileAddress,
  query: Versioned<SelectionQuery>,
  signal?: AbortSignal,
): Promise<ArrayBuffer> =>
  fetchBytes(api, `${sheetPath(address)}/density/${z}/${x}/${y}`, query, signal);

export const fetchExtent = (
  api: ApiClient,
  address: SheetAddress,
  query: SelectionQuery = {},
  signal?: AbortSignal,
): Promise<Extent> => api.json(`${sheetPath(address)}/extent`, { query, signal });

/** With `country`, the id of a column, it is the shape of the country that the row names there. */
export const fetchShape = (
  api: ApiClient,
  address: SheetAddress,
  id: number,
  query: { country?: string } = {},
  signal?: AbortSignal,
): Promise<Shape> => api.json(`${sheetPath(address)}/rows/${id}/shape`, { query, signal });

export const fetchCountries = (
  api: ApiClient,
  address: SheetAddress,
  query: CountriesQuery,
  signal?: AbortSignal,
): Promise<Countries> => api.json(`${sheetPath(address)}/countries`, { query, signal });

/** The ids of the columns that hold country names or codes, best first. */
export async function fetchCountryColumns(
  api: ApiClient,
  address: SheetAddress,
  signal?: AbortSignal,
): Promise<string[]> {
  const path = `${sheetPath(address)}/country-columns`;
  return (await api.json<CountryColumns>(path, { signal })).columns;
}

export function fetchSurface(
  api: ApiClient,
  address: SheetAddress,
  query: MeshQuery & { format: "itf" | "mesh" },
  signal?: AbortSignal,
): Promise<ArrayBuffer> {
  return fetchBytes(api, `${sheetPath(address)}/surface`, query, signal);
}

export const fetchContours = (
  api: ApiClient,
  address: SheetAddress,
  query: ContoursQuery,
  signal?: AbortSignal,
): Promise<Contours> => api.json(`${sheetPath(address)}/contours`, { query, signal });
