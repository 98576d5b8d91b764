import { Readable, pipeline, type Transform } from "node:stream";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { SourceFile } from "../importer.ts";

export type ByteRange = NonNullable<Parameters<SourceFile["stream"]>[0]>;

/** zlib's default of 16 KiB costs a trip to the thread pool for each. */
export const ZLIB_OPTIONS = { chunkSize: 256 * 1024 };

export const damagedArchive = (name: string, fault: string): Problem =>
  new Problem(
    422,
    "damaged-archive",
    `${quote(name)} is damaged: ${fault}. Save or download it again, and upload the new copy.`,
  );

/** Runs bytes through zlib. A fault in them becomes a Problem; one of storage stays as it is. */
export async function* expand(
  packed: AsyncIterable<Uint8Array>,
  expander: Transform,
  damaged: (isCutShort: boolean) => Problem,
): AsyncGenerator<Uint8Array> {
  try {
    // Reading the last stream throws any error of the pipeline, so its callback has nothing to do.
    yield* pipeline(Readable.from(packed, { objectMode: false }), expander, () => undefined);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (typeof code !== "string" || !code.startsWith("Z_")) throw error;
    throw damaged(code === "Z_BUF_ERROR");
  }
}

/** A range of a stream that can only be read from its start. */
export async function* within(
  chunks: AsyncIterable<Uint8Array>,
  range: ByteRange | undefined,
): AsyncGenerator<Uint8Array> {
  const { offset, length } = range ?? { offset: 0, length: Infinity };
  const end = offset + length;
  let position = 0;
  for await (const chunk of chunks) {
    const part = chunk.subarray(Math.max(0, offset - position), end - position);
    if (part.length > 0) yield part;
    if ((position += chunk.length) >= end) return;
  }
}

export async function readRange(file: SourceFile, range: ByteRange): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  if (range.length > 0) for await (const chunk of file.stream(range)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
