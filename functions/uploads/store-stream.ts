import { logError } from "../runtime/invocation.ts";
import { nothingReceived, stageBlocks } from "./blocks.ts";
import { createUpload } from "./create.ts";
import { eraseUpload } from "./forget.ts";
import { withinSizeLimit } from "./limits.ts";
import type { UploadOptions } from "./options.ts";
import type { StoredUpload } from "./records.ts";

export interface StreamedFile {
  id: string;
  /** Others may be storing the same file under this id at the same time. */
  isIdShared: boolean;
  /** Null where it is not known beforehand. */
  size: number | null;
  bytes: AsyncIterable<Uint8Array>;
  /** Asked once the bytes have been read. */
  fingerprint?: () => string;
}

/** Stores a file that comes all at once. There is a record only if all of it has arrived. */
export function storeStream(file: StreamedFile, options: UploadOptions): Promise<StoredUpload> {
  const { id, size, bytes } = file;
  return createUpload({ ...options, id, size }, async (hooks) => {
    try {
      const received = await stageBlocks(id, nothingReceived, withinSizeLimit(bytes), {
        isTaken: (block, offset) => hooks.chunk(block, offset),
      });
      return { received, size: received.offset, fingerprint: file.fingerprint?.() };
    } catch (error) {
      // Where the blob is shared, the sweep frees the blocks instead.
      if (!file.isIdShared) {
        await eraseUpload(id).catch((cause: unknown) => logError("upload-not-erased", cause));
      }
      throw error;
    }
  });
}
