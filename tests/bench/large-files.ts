// Files past the host's limit on a request, which go in chunks.
import { strictEqual } from "node:assert";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { BLOCK_BYTES } from "../../functions/uploads/blocks.ts";
import { Uploader, type Target } from "../support/uploader.ts";

/** What the manual recommends: a multiple of the block size. */
export const CHUNK_BYTES = 2 * BLOCK_BYTES;

export interface LargeFile {
  name: string;
  size: number;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** Writes the content out first, since an upload states its size, and making it is not timed. */
export async function withFile<Result>(
  name: string,
  content: Readable,
  use: (file: LargeFile) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "cartable-bench-"));
  try {
    const path = join(folder, name);
    await pipeline(content, createWriteStream(path));
    const chunks = () => createReadStream(path, { highWaterMark: CHUNK_BYTES });
    return await use({ name, size: (await stat(path)).size, chunks });
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Gives the upload's id. */
export async function sendInChunks(target: Target, file: LargeFile): Promise<string> {
  const uploader = new Uploader(target);
  const id = await uploader.create(file.size, { filename: file.name });
  let offset = 0;
  for await (const chunk of file.chunks()) {
    const response = await uploader.patch(id, offset, chunk);
    strictEqual(response.status, 204, await response.text());
    offset += chunk.length;
  }
  return id;
}
