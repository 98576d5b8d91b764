import { apiUrl } from "../http/urls.ts";
import { settings } from "../settings.ts";
import { MAX_BLOCKS } from "../storage/staged-blobs.ts";
import { BLOCK_BYTES, nothingReceived } from "./blocks.ts";
import { openUploads } from "./ledger.ts";
import { lifetimes } from "./lifetimes.ts";
import type { UploadOptions } from "./options.ts";
import type { Upload } from "./records.ts";

export const maxUploadBytes = (): number =>
  Math.floor(Math.min(settings().CARTABLE_MAX_UPLOAD_BYTES, MAX_BLOCKS * BLOCK_BYTES));

export const uploadUrl = (id: string): string => apiUrl("uploads", id);

/** Comes before an upload's first write, so that the sweep finds whatever a crash leaves behind. */
export const announceUpload = (id: string): Promise<void> =>
  openUploads.put(id, Date.now() + lifetimes.request);

export function newUpload(start: Pick<Upload, "id" | "by" | "size"> & UploadOptions): Upload {
  return {
    ...start,
    state: "uploading",
    received: nothingReceived,
    touched: Date.now(),
    progress: 0,
    attempts: 0,
    error: null,
    sheets: [],
  };
}
