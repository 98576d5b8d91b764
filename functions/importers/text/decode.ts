import { isAscii, isUtf8, transcode } from "node:buffer";
import iconv from "iconv-lite";
import { UTF8, type Encoding } from "./unicode.ts";

/** The file was taken for UTF-8, and has bytes that are not. */
export class NotUtf8 extends Error {
  override readonly name = "NotUtf8";
}

/** Text of this size stays in V8's young generation, where it is cheap to drop. */
const PIECE_BYTES = 32 * 1024;

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Bytes outside ASCII, in text that was read as Latin-1. */
export const HIGH_BYTE_RUNS = /[\x80-\xff]+/g;

function decodeMixed(bytes: Buffer, fallback: string): string {
  return bytes.toString("latin1").replace(HIGH_BYTE_RUNS, (text) => {
    const run = Buffer.from(text, "latin1");
    return isUtf8(run) ? run.toString() : iconv.decode(run, fallback);
  });
}

/** Where to cut so that no character, and if possible no run of high bytes, is split. */
function safeEnd(bytes: Buffer): number {
  const lastAscii = bytes.findLastIndex((byte) => byte < 0x80);
  if (lastAscii >= 0 || bytes.length < PIECE_BYTES) return lastAscii + 1;
  const lastLead = bytes.findLastIndex((byte) => byte >= 0xc0);
  return lastLead > 0 ? lastLead : bytes.length;
}

function utf8Decoder(fallback: string | undefined): Decoder {
  let held: Buffer = Buffer.alloc(0);
  const decode = (bytes: Buffer) => {
    if (isAscii(bytes)) return bytes.toString("latin1");
    // By way of UTF-16 takes less than half the time of `toString()`.
    if (isUtf8(bytes)) return transcode(bytes, "utf8", "utf16le").toString("utf16le");
    if (!fallback) throw new NotUtf8();
    return decodeMixed(bytes, fallback);
  };
  return {
    write(piece) {
      const bytes = held.length > 0 ? Buffer.concat([held, piece]) : piece;
      const end = safeEnd(bytes);
      held = Buffer.from(bytes.subarray(end));
      return decode(bytes.subarray(0, end));
    },
    end: () => decode(held),
  };
}

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * The text of a byte stream in small pieces. A byte-order mark may remain at its start.
 * @throws {NotUtf8}
 */
export async function* decode(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  { name, fallback }: Encoding,
): AsyncGenerator<string> {
  const decoder: Decoder = name === UTF8 ? utf8Decoder(fallback) : iconv.getDecoder(name);
  for await (const chunk of chunks) {
    const bytes = asBuffer(chunk);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield decoder.write(bytes.subarray(at, at + PIECE_BYTES));
    }
  }
  yield decoder.end() ?? "";
}
