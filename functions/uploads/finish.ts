import { logError } from "../runtime/invocation.ts";
import { originals } from "../storage/staged-blobs.ts";
import { orderBlocks } from "./blocks.ts";
import { queueImport } from "./messages.ts";
import { uploadNotFound } from "./problems.ts";
import { readUpload, updateUpload, type StoredUpload, type Upload } from "./records.ts";

const blocksLost = {
  code: "upload-damaged",
  detail: "Storage no longer has every part of this file. Upload it again.",
};

async function commitOriginal({ id, received }: Upload): Promise<Partial<Upload>> {
  const blockIds = orderBlocks(await originals.blocks(id), received);
  if (!blockIds) return { state: "failed", error: blocksLost };
  try {
    await originals.commit(id, blockIds);
  } catch (error) {
    // Cancelling takes the blocks away from under the commit, and that is no fault.
    if ((await readUpload(id))?.state === "uploading") throw error;
  }
  return { state: "queued" };
}

/**
 * Commits and queues an upload that has all its bytes, and returns any other unchanged. An instance
 * can die at any step, so whoever next sees the upload calls this, and calls may overlap.
 */
export async function finishIfComplete(known: StoredUpload): Promise<StoredUpload> {
  if (known.state !== "uploading" || known.received.offset < known.size) return known;

  const outcome = await commitOriginal(known);
  const upload = await updateUpload(known, ({ state }) =>
    state === "uploading" ? outcome : undefined,
  );
  if (!upload) throw uploadNotFound(known.id);
  if (upload.state === "queued") {
    // The file is safe by now, and without this message the blob's event starts the import.
    await queueImport(upload.id).catch((error: unknown) => logError("import-not-queued", error));
  }
  return upload;
}

/** The upload that a request names. */
export async function openUpload(id: string): Promise<StoredUpload> {
  const upload = await readUpload(id);
  if (!upload) throw uploadNotFound(id);
  return finishIfComplete(upload);
}
