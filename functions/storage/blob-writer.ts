import { BackgroundWrites } from "../runtime/concurrency.ts";
import type { StagedContainer } from "./staged-blobs.ts";

const BLOCK_BYTES = 4 * 1024 * 1024;
const BLOCKS_AT_ONCE = 2;

/** Stores a stream as a blob, holding only a few blocks of it at a time. */
export async function writeBlob(
  container: StagedContainer,
  blob: string,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const writes = new BackgroundWrites(BLOCKS_AT_ONCE);
  const ids: string[] = [];
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  const stage = async () => {
    const id = String(ids.length).padStart(8, "0");
    const block = Buffer.concat(held);
    ids.push(id);
    held = [];
    heldBytes = 0;
    await writes.start(() => container.stage(blob, id, block));
  };

  try {
    for await (const piece of pieces) {
      held.push(piece);
      heldBytes += piece.length;
      if (heldBytes >= BLOCK_BYTES) await stage();
    }
    if (heldBytes > 0) await stage();
  } finally {
    // After a failure the blob is discarded, and a late block would outlive that.
    await writes.settled();
  }
  await writes.finish();
  await container.commit(blob, ids);
}
