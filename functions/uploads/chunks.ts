import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { StoppedByHook, UploadHooks } from "../hooks/upload-hooks.ts";
import { MAX_BLOCKS } from "../storage/staged-blobs.ts";
import { BLOCK_BYTES, canComplete, stageBlocks, type Received } from "./blocks.ts";
import { verified, type Checksum } from "./checksum.ts";
import { concludeUpload } from "./conclude.ts";
import { atMost } from "./limits.ts";
import { chunkTooLarge, uploadCancelled, uploadNotFound, wrongOffset } from "./problems.ts";
import { updateUpload, type StoredUpload } from "./records.ts";

const tooManyChunks = (): Problem =>
  new Problem(
    422,
    "too-many-chunks",
    `An upload is stored in at most ${formatCount(MAX_BLOCKS)} pieces, and chunks this small ` +
      `would need more. Send the rest in chunks of ${formatCount(BLOCK_BYTES)} bytes.`,
  );

const isSame = (a: Received, b: Received): boolean =>
  a.offset === b.offset && a.lastBlock === b.lastBlock;

/** Moves the offset past blocks that are staged, unless another request has moved it meanwhile. */
async function advance(
  from: StoredUpload,
  received: Received,
  message: string | undefined,
): Promise<StoredUpload> {
  if (!canComplete(received, from.size)) throw tooManyChunks();

  const upload = await updateUpload(from, (current) => {
    const isUnmoved = isSame(current.received, from.received);
    return current.state === "uploading" && isUnmoved ? { received, message } : undefined;
  });
  if (!upload) throw uploadNotFound(from.id);
  if (upload.state === "cancelled") throw uploadCancelled();
  if (!isSame(upload.received, received)) throw wrongOffset(upload.received.offset);
  return upload;
}

async function stop(known: StoredUpload, { ending }: StoppedByHook): Promise<void> {
  const upload = await updateUpload(known, ({ state }) =>
    state === "uploading" ? ending : undefined,
  );
  if (upload) await concludeUpload(upload);
}

/** Adds a chunk at the upload's offset: block by block, or all or nothing if it has a checksum. */
export async function appendChunk(
  start: StoredUpload,
  bytes: AsyncIterable<Uint8Array>,
  checksum: Checksum | undefined,
): Promise<StoredUpload> {
  const hooks = await UploadHooks.of(start);
  let upload = start;
  const record = async (received: Received) => {
    upload = await advance(upload, received, hooks.message);
  };

  try {
    const fitting = atMost(start.size - start.received.offset, bytes, () =>
      chunkTooLarge(start.size),
    );
    const source = checksum ? verified(fitting, checksum) : fitting;
    const received = await stageBlocks(start.id, start.received, source, {
      isTaken: (block, offset) => hooks.chunk(block, offset),
      onStaged: checksum ? undefined : record,
    });
    if (received.offset > upload.received.offset) await record(received);
    return upload;
  } catch (error) {
    if (error instanceof StoppedByHook) await stop(upload, error);
    throw error;
  }
}
