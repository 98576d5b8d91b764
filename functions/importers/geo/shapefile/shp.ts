import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { SourceFile } from "../../importer.ts";
import { checkSheetSize, mebibytes } from "../../too-large.ts";
import { ByteReader, readStart } from "../byte-reader.ts";
import { damagedPart } from "./damaged.ts";
import { readShape, type Shape } from "./shapes.ts";

/** A shape, and the bytes that it took in the file. */
export type SizedShape = Shape & { bytes: number };

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
/** The size of a record's header in the .shp file, and of its entry in the .shx file. */
const ENTRY_BYTES = 8;
/** An edited file may have its shapes out of order. It is then read whole, up to this size. */
const SHUFFLED_BYTES = 256 * 2 ** 20;

const isShapeFile = (head: Uint8Array): boolean =>
  head.length >= HEADER_BYTES && Buffer.from(head.subarray(0, 4)).readInt32BE() === FILE_CODE;

/** Offsets and lengths are counted in 16-bit words. */
const readWords = (bytes: Buffer, at: number) => 2 * bytes.readUInt32BE(at);

/** Where each shape starts. Editing leaves old shapes behind, which only the index tells apart. */
export async function readIndex(shx: SourceFile): Promise<Float64Array> {
  const count = Math.max(0, Math.floor((shx.size - HEADER_BYTES) / ENTRY_BYTES));
  checkSheetSize(count, 1);
  const bytes = await readStart(shx.stream(), shx.size);
  if (!isShapeFile(bytes)) throw damagedPart(shx.name, "is not the index of a shapefile");
  return Float64Array.from({ length: count }, (_, at) =>
    readWords(bytes, HEADER_BYTES + ENTRY_BYTES * at),
  );
}

function contentLength(shp: SourceFile, header: Buffer, record: number): number {
  if (header.length < ENTRY_BYTES) throw cutShort(shp, record);
  const length = readWords(header, 4);
  if (length > shp.size) throw cutShort(shp, record);
  if (length <= limits.geometryCellBytes) return length;
  throw new Problem(
    422,
    "cell-too-large",
    `Shape ${formatCount(record)} of ${quote(shp.name)} is past the limit of ` +
      `${mebibytes(limits.geometryCellBytes)} of geometry. Simplify it, and upload the file again.`,
  );
}

const cutShort = (shp: SourceFile, record: number) =>
  damagedPart(shp.name, `is cut short at shape ${formatCount(record)}`);

function parse(shp: SourceFile, content: Buffer, length: number, record: number): SizedShape {
  if (content.length < length) throw cutShort(shp, record);
  try {
    return { ...readShape(content), bytes: length };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw damagedPart(shp.name, `is damaged at shape ${formatCount(record)}`);
  }
}

async function* readShuffled(shp: SourceFile, offsets: Float64Array): AsyncGenerator<SizedShape> {
  if (shp.size > SHUFFLED_BYTES) {
    throw damagedPart(
      shp.name,
      `is over ${mebibytes(SHUFFLED_BYTES)} and has its shapes out of order`,
    );
  }
  const bytes = await readStart(shp.stream(), shp.size);
  let used = 0;
  for (const [index, offset] of offsets.entries()) {
    const start = offset + ENTRY_BYTES;
    const length = offset === 0 ? 0 : contentLength(shp, bytes.subarray(offset, start), index + 1);
    // An index that names one shape many times would multiply the file without bound.
    if ((used += length) > shp.size) throw damagedPart(shp.name, "does not match its .shx index");
    yield parse(shp, bytes.subarray(start, start + length), length, index + 1);
  }
}

/** The shapes of a .shp file, in the order of its index where it has one. */
export async function* readShapes(
  shp: SourceFile,
  offsets?: Float64Array,
): AsyncGenerator<SizedShape> {
  if (offsets?.some((offset, at) => offset <= (offsets[at - 1] ?? 0))) {
    yield* readShuffled(shp, offsets);
    return;
  }

  const reader = new ByteReader(shp.stream());
  try {
    const header = await reader.take(HEADER_BYTES);
    if (!isShapeFile(header)) throw damagedPart(shp.name, "does not start as a shapefile does");
    const end = readWords(header, 24);

    for (let index = 0; offsets ? index < offsets.length : reader.position < end; index++) {
      const offset = offsets?.[index] ?? reader.position;
      if (offset < reader.position) throw damagedPart(shp.name, "does not match its .shx index");
      if (offset > reader.position) await reader.skipTo(offset);
      const length = contentLength(shp, await reader.take(ENTRY_BYTES), index + 1);
      yield parse(shp, await reader.take(length), length, index + 1);
    }
    await reader.skipTo(Infinity);
  } finally {
    await reader.close();
  }
}
