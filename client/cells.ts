import type { CellPatch, CellWindow, SheetCell } from "#shared/api/cells.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";

export const fetchCells = (
  api: ApiClient,
  address: SheetAddress,
  range: string,
  signal?: AbortSignal,
): Promise<CellWindow> => api.json(`${sheetPath(address)}/cells`, { query: { range }, signal });

export const fetchCell = (api: ApiClient, address: SheetAddress, ref: string): Promise<SheetCell> =>
  api.json(`${sheetPath(address)}/cells/${ref}`);

export const changeCell = (
  api: ApiClient,
  address: SheetAddress,
  ref: string,
  body: CellPatch,
): Promise<SheetCell> => api.json(`${sheetPath(address)}/cells/${ref}`, { method: "PATCH", body });
