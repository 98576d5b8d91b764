import { BackgroundWrites } from "../runtime/concurrency.ts";
import { randomId } from "../runtime/ids.ts";
import { MAX_BLOCKS, originals, type Block } from "../storage/staged-blobs.ts";

// A block's id is a random name followed by the name of the block before it. Requests that race
// for one offset therefore never overwrite each other's blocks, and an upload's record stays small:
// it holds only the last name, from which the commit walks back to the start.

export const BLOCK_BYTES = 4 * 1024 * 1024;

// With the block being read, a request holds 12 MiB at most.
const BLOCKS_IN_FLIGHT = 2;

const NAME_LENGTH = 12;
const START = "-".repeat(NAME_LENGTH);

/** How much of a file has been staged. */
export interface Received {
  offset: number;
  blockCount: number;
  lastBlock: string;
  /** The bytes before `offset` that the `chunk` hook took, and that are therefore not stored. */
  taken?: number;
}

export const stagedSize = ({ offset, taken = 0 }: Received): number => offset - taken;

export const nothingReceived: Received = { offset: 0, blockCount: 0, lastBlock: START };

/** Whether the rest of the file, sent in full blocks, still fits in one blob. */
export const canComplete = ({ offset, blockCount }: Received, size: number): boolean =>
  blockCount + Math.ceil((size - offset) / BLOCK_BYTES) <= MAX_BLOCKS;

// Fresh buffers of this size cost page faults and full garbage collections, so a few are reused.
const spareBuffers: Buffer[] = [];
const MOST_SPARE_BUFFERS = 4;

/** Only for a block that nothing reads any more. */
function recycle({ buffer }: Uint8Array): void {
  if (spareBuffers.length < MOST_SPARE_BUFFERS) spareBuffers.push(Buffer.from(buffer));
}

/**
 * The last block comes only once the source has ended well, so a source that checks itself at its
 * end can keep an upload from completing. No block is empty.
 */
export async function* cutIntoBlocks(
  source: AsyncIterable<Uint8Array>,
  blockBytes = BLOCK_BYTES,
): AsyncGenerator<Uint8Array> {
  const newBlock = () => spareBuffers.pop() ?? Buffer.allocUnsafeSlow(BLOCK_BYTES);
  let block: Buffer | undefined;
  let held = 0;
  for await (let piece of source) {
    while (piece.length > 0) {
      if (block && held === blockBytes) {
        yield block.subarray(0, held);
        [block, held] = [undefined, 0];
      }
      const fitting = piece.subarray(0, blockBytes - held);
      (block ??= newBlock()).set(fitting, held);
      held += fitting.length;
      piece = piece.subarray(fitting.length);
    }
  }
  if (block) yield block.subarray(0, held);
}

interface Observers {
  /** Sees each block first, and must not keep it. One that it takes moves the offset, and is not stored. */
  isTaken?: (bytes: Uint8Array, offset: number) => Promise<boolean>;
  /** Hears of each block in turn, once it and all before it are stored. */
  onStaged?: (received: Received) => Promise<void>;
}

function following(received: Received, length: number, isTaken: boolean): Received {
  const offset = received.offset + length;
  if (isTaken) return { ...received, offset, taken: (received.taken ?? 0) + length };
  const lastBlock = randomId(NAME_LENGTH);
  return { ...received, offset, blockCount: received.blockCount + 1, lastBlock };
}

/** Stages bytes after those already received, reading on while blocks are written. */
export async function stageBlocks(
  uploadId: string,
  after: Received,
  source: AsyncIterable<Uint8Array>,
  { isTaken, onStaged }: Observers = {},
): Promise<Received> {
  const writes = new BackgroundWrites(BLOCKS_IN_FLIGHT);
  let stagedSoFar = Promise.resolve();
  let received = after;
  try {
    for await (const bytes of cutIntoBlocks(source)) {
      const wasTaken = (await isTaken?.(bytes, received.offset)) ?? false;
      const next = following(received, bytes.length, wasTaken);
      const blockId = next.lastBlock + received.lastBlock;
      await writes.start(() => {
        const before = stagedSoFar;
        const staging = wasTaken ? undefined : originals.stage(uploadId, blockId, bytes);
        // Even after a failure both are awaited, so that no write outlives the request.
        stagedSoFar = Promise.allSettled([before, staging]).then(async () => {
          await Promise.all([before, staging]);
          recycle(bytes);
          await onStaged?.(next);
        });
        return stagedSoFar;
      });
      received = next;
    }
    await writes.finish();
    return received;
  } finally {
    await writes.settled();
  }
}

/** The ids of the blocks that make up the file, in order. Undefined if storage has lost one. */
export function orderBlocks(blocks: readonly Block[], received: Received): string[] | undefined {
  const byName = new Map(blocks.map((block) => [block.id.slice(0, NAME_LENGTH), block]));
  const ids: string[] = [];
  let name = received.lastBlock;
  let size = 0;
  while (ids.length < received.blockCount) {
    const block = byName.get(name);
    if (!block) return undefined;
    ids.push(block.id);
    size += block.size;
    name = block.id.slice(NAME_LENGTH);
  }
  return size === stagedSize(received) ? ids.reverse() : undefined;
}
