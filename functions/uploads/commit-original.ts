import { originals } from "../storage/staged-blobs.ts";
import { orderBlocks } from "./blocks.ts";
import { lifetimes } from "./lifetimes.ts";
import { readUpload, storedSize, type Upload } from "./records.ts";

const blocksLost = {
  code: "upload-damaged",
  detail: "Storage no longer has every part of this file. Upload it again.",
};

/** Makes the blob from the upload's blocks, and tells how the upload goes on. */
export async function commitOriginal(upload: Upload): Promise<Partial<Upload>> {
  const { id, received, replacement } = upload;
  const blockIds = orderBlocks(await originals.blocks(id), replacement ?? received);
  if (!blockIds) return { state: "failed", error: blocksLost };
  try {
    await (replacement ? originals.overwrite(id, blockIds) : originals.commit(id, blockIds));
  } catch (error) {
    // Cancelling takes the blocks away from under the commit, and that is no fault.
    if ((await readUpload(id))?.state === "uploading") throw error;
  }
  const isAllTaken = received.taken !== undefined && !replacement && storedSize(upload) === 0;
  if (upload.isDiscarded || isAllTaken) return { state: "done", isDiscarded: true };
  if (upload.origin !== "drop-box") return { state: "queued" };

  // No importer sees a stranger's file until an editor asks for that.
  const now = new Date();
  const waitsUntil = now.getTime() + lifetimes.arrival;
  return { state: "waiting", arrived: now.toISOString(), waitsUntil };
}
