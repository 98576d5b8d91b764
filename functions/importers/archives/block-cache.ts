import type { SourceFile } from "../importer.ts";
import { readRange, type ByteRange } from "./bytes.ts";

const BLOCK_BYTES = 1024 * 1024;
const KEPT_BLOCKS = 8;

/** Serves a file's small ranges from a few large reads, since each read is a call to storage. */
export class BlockCache {
  /** The least recently used comes first. */
  private readonly blocks = new Map<number, Buffer>();

  constructor(private readonly file: SourceFile) {}

  async *stream({ offset, length }: ByteRange): AsyncGenerator<Uint8Array> {
    const end = Math.min(offset + length, this.file.size);
    if (end - offset > 2 * BLOCK_BYTES) {
      yield* this.file.stream({ offset, length: end - offset });
      return;
    }
    for (let at = offset; at < end;) {
      const start = at - (at % BLOCK_BYTES);
      yield (await this.block(start)).subarray(at - start, end - start);
      at = start + BLOCK_BYTES;
    }
  }

  private async block(offset: number): Promise<Buffer> {
    const { blocks, file } = this;
    const length = Math.min(BLOCK_BYTES, file.size - offset);
    const block = blocks.get(offset) ?? (await readRange(file, { offset, length }));
    blocks.delete(offset);
    blocks.set(offset, block);
    if (blocks.size > KEPT_BLOCKS) blocks.delete(blocks.keys().next().value!);
    return block;
  }
}
