import { PbfReader, PbfWriter } from "pbf";

/** A density tile counts the rows in each of this many pixels across and down. */
export const DENSITY_PIXELS = 256;

/** Each count as a varint, row by row from the north-west. Most then take one byte. */
export function packCounts(counts: Uint32Array): Uint8Array {
  const writer = new PbfWriter();
  for (const count of counts) writer.writeVarint(count);
  return writer.finish();
}

/** No bytes stand for a tile without rows. */
export function unpackCounts(bytes: ArrayBuffer | Uint8Array): Uint32Array {
  const counts = new Uint32Array(DENSITY_PIXELS ** 2);
  if (bytes.byteLength === 0) return counts;
  const reader = new PbfReader(bytes);
  for (let pixel = 0; pixel < counts.length; pixel++) counts[pixel] = reader.readVarint();
  return counts;
}
