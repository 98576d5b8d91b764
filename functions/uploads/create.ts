import { Problem } from "#shared/problem.ts";
import { StoppedByHook, UploadHooks } from "../hooks/upload-hooks.ts";
import { apiUrl } from "../http/urls.ts";
import { logError } from "../runtime/invocation.ts";
import { joinBatch, leaveBatch } from "./batches.ts";
import { nothingReceived } from "./blocks.ts";
import { openUploads } from "./ledger.ts";
import { lifetimes } from "./lifetimes.ts";
import { checkExtension, checkSize } from "./limits.ts";
import type { UploadOptions } from "./options.ts";
import { describeFault } from "./problems.ts";
import { insertUpload, type StoredUpload, type Upload } from "./records.ts";

export const uploadUrl = (id: string): string => apiUrl("uploads", id);

/** Comes before an upload's first write, so that the sweep finds whatever a crash leaves behind. */
export const announceUpload = (id: string, workbook?: string): Promise<void> =>
  openUploads.put({ id, workbook, due: Date.now() + lifetimes.request });

export function newUpload(start: Pick<Upload, "id" | "size"> & UploadOptions): Upload {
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

export function endingBy(error: unknown): Partial<Upload> {
  if (error instanceof StoppedByHook) return error.ending;
  const code = error instanceof Problem ? error.code : "internal-error";
  return { state: "failed", error: { code, detail: describeFault(error) } };
}

/**
 * Checks the limits, asks the `starting` hook and writes the record. `receive` takes the bytes of
 * a file that comes all at once, and tells what they add to the record.
 */
export async function createUpload(
  start: { id: string; size: number | null } & UploadOptions,
  receive?: (hooks: UploadHooks) => Promise<Partial<Upload>>,
): Promise<StoredUpload> {
  const upload = newUpload({ ...start, size: start.size ?? 0 });
  checkSize(upload.size);
  // A feed's file is named after its address, which need have no extension.
  if (upload.origin !== "feed") checkExtension(upload.filename);
  const hooks = await UploadHooks.of(upload, start.size);
  await joinBatch(upload);

  try {
    await hooks.starting();
    // A drop box lists its own files, which would make the workbook's list slow.
    await announceUpload(upload.id, upload.origin === "drop-box" ? undefined : upload.workbook);
    const arrived = await receive?.(hooks);
    return await insertUpload({ ...upload, ...arrived, message: hooks.message });
  } catch (error) {
    // There is no record, so nothing else will tell the hook how this ended.
    await hooks.finished({ ...upload, ...endingBy(error) });
    await leaveBatch(upload).catch((cause: unknown) => logError("batch-not-left", cause));
    throw error;
  }
}
