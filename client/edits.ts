import type { Batch } from "#shared/api/rows.ts";
import { sheetPath, type ApiClient, type SheetAddress } from "./client.ts";

/** With the same `key`, a repeat takes effect once. */
export const changeRows = (
  api: ApiClient,
  address: SheetAddress,
  batch: Batch,
  { key, cascade }: { key: string; cascade?: boolean },
): Promise<{ version: number; inserted: number[] }> =>
  api.json(`${sheetPath(address)}/changes`, {
    method: "POST",
    query: { cascade },
    headers: { "Idempotency-Key": key },
    body: batch,
  });
