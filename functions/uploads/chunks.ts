import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { MAX_BLOCKS } from "../storage/staged-blobs.ts";
import { BLOCK_BYTES, canComplete, stageBlocks, type Received } from "./blocks.ts";
import { verified, type Checksum } from "./checksum.ts";
import { uploadCancelled, uploadNotFound, wrongOffset } from "./problems.ts";
import { updateUpload, type StoredUpload } from "./records.ts";

const tooManyChunks = (): Problem =>
  new Problem(
    422,
    "too-many-chunks",
    `An upload is stored in at most ${formatCount(MAX_BLOCKS)} pieces, and chunks this small ` +
      `would need more. Send the rest in chunks of ${formatCount(BLOCK_BYTES)} bytes.`,
  );

/** Moves the offset past blocks that are staged, unless another request has moved it meanwhile. */
async function advance(from: StoredUpload, received: Received): Promise<StoredUpload> {
  if (!canComplete(received, from.size)) throw tooManyChunks();

  const upload = await updateUpload(from, (current) => {
    const isUnmoved = current.received.lastBlock === from.received.lastBlock;
    return current.state === "uploading" && isUnmoved ? { received } : undefined;
  });
  if (!upload) throw uploadNotFound(from.id);
  if (upload.state === "cancelled") throw uploadCancelled();
  if (upload.received.lastBlock !== received.lastBlock) throw wrongOffset(upload.received.offset);
  return upload;
}

/** Adds a chunk at the upload's offset: block by block, or all or nothing if it has a checksum. */
export async function appendChunk(
  start: StoredUpload,
  bytes: AsyncIterable<Uint8Array>,
  checksum: Checksum | undefined,
): Promise<StoredUpload> {
  if (checksum) {
    const received = await stageBlocks(start.id, start.received, verified(bytes, checksum));
    return received.offset > start.received.offset ? advance(start, received) : start;
  }

  let upload = start;
  await stageBlocks(start.id, start.received, bytes, async (received) => {
    upload = await advance(upload, received);
  });
  return upload;
}
