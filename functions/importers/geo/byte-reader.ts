import { asBuffer } from "../text/decode.ts";

/** Takes counted bytes from a stream. */
export class ByteReader {
  /** The bytes taken or skipped so far. */
  position = 0;
  private held: Buffer = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(stream: AsyncIterable<Uint8Array>) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  /** Fewer than `length` bytes only at the end of the stream. */
  async take(length: number): Promise<Buffer> {
    if (this.held.length < length) await this.fill(length);
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(taken.length);
    this.position += taken.length;
    return taken;
  }

  /** Skipping to the end lets a zip test its checksum. */
  async skipTo(position: number): Promise<void> {
    while (this.position < position) {
      const step = Math.min(position - this.position, Math.max(1, this.held.length));
      if ((await this.take(step)).length === 0) return;
    }
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async fill(length: number): Promise<void> {
    const parts = [this.held];
    for (let size = this.held.length; size < length;) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(asBuffer(next.value));
      size += next.value.length;
    }
    this.held = Buffer.concat(parts);
  }
}

/** The first bytes of a stream, or all of them where it is shorter. */
export async function readStart(
  stream: AsyncIterable<Uint8Array>,
  length: number,
): Promise<Buffer> {
  const reader = new ByteReader(stream);
  try {
    return await reader.take(length);
  } finally {
    await reader.close();
  }
}
