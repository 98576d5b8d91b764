import type { Readable } from "node:stream";
import type { BlobClient } from "@azure/storage-blob";
import { call } from "./calls.ts";
import { StorageConflict, StorageUnavailable } from "./errors.ts";
import { backOff, withDeadline } from "./patience.ts";

export interface ByteRange {
  offset: number;
  length: number;
}

interface Download {
  size: number;
  /** Must be read at once, to its end or until the reader returns. */
  pieces: AsyncGenerator<Buffer>;
}

const open = (blob: BlobClient, range?: ByteRange, ifMatch?: string) =>
  call((limits) =>
    blob.download(range?.offset, range?.length, { ...limits, conditions: { ifMatch } }),
  );

async function* piecesOf(body: Readable): AsyncGenerator<Buffer> {
  const pieces = body[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  try {
    for (;;) {
      const { value } = await withDeadline(() => pieces.next());
      if (!value) return;
      yield value;
    }
  } catch (cause) {
    throw new StorageUnavailable("A download ended early.", { cause });
  } finally {
    body.destroy();
  }
}

/**
 * Reads one version of a blob, and goes on from where it was if the connection ends, which the SDK
 * does not. With `etag`, any other version is a `StorageConflict`.
 */
export async function download(
  blob: BlobClient,
  range?: ByteRange,
  etag?: string,
): Promise<Download> {
  const first = await open(blob, range, etag);
  const size = first.contentLength!;

  const reopen = (done: number) =>
    open(blob, { offset: (range?.offset ?? 0) + done, length: size - done }, first.etag).catch(
      (cause: unknown) => {
        if (etag !== undefined || !(cause instanceof StorageConflict)) throw cause;
        throw new StorageUnavailable("A blob was rewritten while it was being read.", { cause });
      },
    );

  async function* pieces(): AsyncGenerator<Buffer> {
    let pauseOrThrow = backOff();
    for (let done = 0, answer = first; ; answer = await reopen(done)) {
      const before = done;
      try {
        for await (const piece of piecesOf(answer.readableStreamBody as Readable)) {
          done += piece.length;
          yield piece;
        }
        return;
      } catch (error) {
        if (done === size) return;
        if (done > before) pauseOrThrow = backOff();
        await pauseOrThrow(error);
      }
    }
  }
  return { size, pieces: pieces() };
}
