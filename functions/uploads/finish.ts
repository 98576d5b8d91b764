import { UploadHooks } from "../hooks/upload-hooks.ts";
import { logError } from "../runtime/invocation.ts";
import { commitOriginal } from "./commit-original.ts";
import { concludeUpload } from "./conclude.ts";
import { finishWithHook, takeTurnToFinish } from "./finishing-hook.ts";
import { queueImport } from "./messages.ts";
import { uploadNotFound } from "./problems.ts";
import { requireUpload, updateUpload, type StoredUpload, type Upload } from "./records.ts";

async function settle(known: StoredUpload, outcome: Partial<Upload>): Promise<StoredUpload> {
  const upload = await updateUpload(known, ({ state }) =>
    state === "uploading" ? outcome : undefined,
  );
  if (!upload) throw uploadNotFound(known.id);
  if (upload.state === "queued") {
    // The file is safe by now, and without this message the blob's event starts the import.
    await queueImport(upload.id).catch((error: unknown) => logError("import-not-queued", error));
  }
  const hasEndedHere = upload.state === outcome.state;
  return hasEndedHere ? concludeUpload(upload) : upload;
}

/**
 * Commits and queues an upload that has all its bytes, and returns any other unchanged. An instance
 * can die at any step, so whoever next sees the upload calls this, and calls may overlap.
 */
export async function finishIfComplete(known: StoredUpload): Promise<StoredUpload> {
  if (known.state !== "uploading" || known.received.offset < known.size) return known;

  const hooks = await UploadHooks.of(known);
  if (!hooks.has("finishing")) return settle(known, await commitOriginal(known));

  const { upload, isOurs } = await takeTurnToFinish(known);
  return isOurs ? settle(upload, await finishWithHook(upload)) : upload;
}

/** The upload that a request names. */
export async function openUpload(id: string): Promise<StoredUpload> {
  return finishIfComplete(await requireUpload(id));
}
