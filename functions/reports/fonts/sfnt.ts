// The container of TrueType and OpenType fonts: a directory of tables by their four-letter tags.
import { asBuffer } from "../as-buffer.ts";

export type Tables = Map<string, Buffer>;

const HEADER = 12;
const ENTRY = 16;
const TRUE_TYPE = "\0\x01\0\0";
const SIGNATURES = [TRUE_TYPE, "true", "OTTO"];

export const isSfnt = (bytes: Uint8Array): boolean =>
  SIGNATURES.includes(asBuffer(bytes).toString("latin1", 0, 4));

/** Throws when the file is cut short. */
export function readTables(bytes: Uint8Array): Tables {
  const file = asBuffer(bytes);
  const tables: Tables = new Map();
  for (let index = 0; index < file.readUInt16BE(4); index++) {
    const at = HEADER + index * ENTRY;
    const start = file.readUInt32BE(at + 8);
    const end = start + file.readUInt32BE(at + 12);
    if (end > file.length) throw new RangeError("A table runs past the end of the font.");
    tables.set(file.toString("latin1", at, at + 4), file.subarray(start, end));
  }
  return tables;
}

/** Big-endian 16-bit numbers, signed or not. */
export function words(values: readonly number[]): Buffer {
  return asBuffer(Uint16Array.from(values)).swap16();
}

/** The three numbers with which a reader searches `count` entries of `size` bytes by halves. */
export function searchFields(count: number, size: number): number[] {
  const steps = Math.floor(Math.log2(count));
  return [2 ** steps * size, steps, (count - 2 ** steps) * size];
}

function checksum(padded: Buffer): number {
  let sum = 0;
  for (let at = 0; at < padded.length; at += 4) sum = (sum + padded.readUInt32BE(at)) >>> 0;
  return sum;
}

export function writeTables(tables: Tables): Buffer {
  const sorted = [...tables].sort(([one], [other]) => (one < other ? -1 : 1));
  const directory = Buffer.alloc(HEADER + sorted.length * ENTRY);
  directory.write(tables.has("CFF ") ? "OTTO" : TRUE_TYPE, "latin1");
  words([sorted.length, ...searchFields(sorted.length, ENTRY)]).copy(directory, 4);

  const parts = [directory];
  let offset = directory.length;
  let adjustmentAt = 0;
  for (const [index, [tag, table]] of sorted.entries()) {
    const padded = Buffer.concat([table], Math.ceil(table.length / 4) * 4);
    if (tag === "head") {
      padded.writeUInt32BE(0, 8);
      adjustmentAt = offset + 8;
    }
    const at = HEADER + index * ENTRY;
    directory.write(tag, at, "latin1");
    directory.writeUInt32BE(checksum(padded), at + 4);
    directory.writeUInt32BE(offset, at + 8);
    directory.writeUInt32BE(table.length, at + 12);
    parts.push(padded);
    offset += padded.length;
  }
  const file = Buffer.concat(parts);
  file.writeUInt32BE((0xb1b0afba - checksum(file)) >>> 0, adjustmentAt);
  return file;
}
