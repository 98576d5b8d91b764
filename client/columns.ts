import type { Column, ColumnPatch, NewColumn } from "#shared/api/sheets.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";

export const columnPath = (address: SheetAddress, id: string) =>
  `${sheetPath(address)}/columns/${encodeURIComponent(id)}`;

export const addColumn = (
  api: ApiClient,
  address: SheetAddress,
  body: NewColumn,
): Promise<Column> => api.json(`${sheetPath(address)}/columns`, { method: "POST", body });

export const changeColumn = (
  api: ApiClient,
  address: SheetAddress,
  id: string,
  body: ColumnPatch,
): Promise<Column> => api.json(columnPath(address, id), { method: "PATCH", body });

export async function removeColumn(api: ApiClient, address: SheetAddress, id: string) {
  await api.send(columnPath(address, id), { method: "DELETE" });
}
