import type { HistoryEntry, HistoryPage, RowHistoryEntry } from "#shared/api/history.ts";
import { sheetPath, workbookPath, type ApiClient, type SheetAddress } from "./client.ts";

const PAGE_SIZE = 30;

export const listHistory = (
  api: ApiClient,
  workbook: string,
  before?: number,
): Promise<HistoryPage<HistoryEntry>> =>
  api.json(`${workbookPath(workbook)}/history`, { query: { before, limit: PAGE_SIZE } });

export const listRowHistory = (
  api: ApiClient,
  address: SheetAddress,
  id: number,
  before?: number,
): Promise<HistoryPage<RowHistoryEntry>> =>
  api.json(`${sheetPath(address)}/rows/${id}/history`, { query: { before, limit: PAGE_SIZE } });

/** Resolves to the version that the undo made. With the same `key`, a repeat takes effect once. */
export async function undoVersion(
  api: ApiClient,
  workbook: string,
  version: number,
  key?: string,
): Promise<number> {
  const made = await api.json<{ version: number }>(`${workbookPath(workbook)}/undo`, {
    method: "POST",
    body: { version },
    headers: key ? { "Idempotency-Key": key } : undefined,
  });
  return made.version;
}

export async function restoreVersion(api: ApiClient, workbook: string, version: number) {
  await api.send(`${workbookPath(workbook)}/restore`, { method: "POST", body: { version } });
}
