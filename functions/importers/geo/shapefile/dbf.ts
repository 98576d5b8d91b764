import { formatCount } from "#shared/wording.ts";
import type { SourceFile } from "../../importer.ts";
import { checkSheetSize } from "../../too-large.ts";
import { numberValue, timeValue, type SourceValue } from "../../typed-table.ts";
import { ByteReader, readStart } from "../byte-reader.ts";
import { damagedPart } from "./damaged.ts";

export interface DbfField {
  name: Buffer;
  type: string;
  /** Its bytes within a record. */
  start: number;
  end: number;
}

export interface DbfHeader {
  recordCount: number;
  headerBytes: number;
  recordBytes: number;
  /** Stands for a code page. */
  languageDriver: number;
  fields: DbfField[];
}

export type Decode = (bytes: Buffer) => string;

const ENTRY_BYTES = 32;
const FIELDS_END = 0x0d;
const DELETED = 0x2a;
const LONGEST_HEADER = 0xffff;
const BATCH_BYTES = 256 * 1024;

function untilZero(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function readFields(head: Buffer, hasLongTexts: boolean): DbfField[] {
  const fields: DbfField[] = [];
  // A record starts with the byte that marks it as deleted.
  let start = 1;
  for (
    let at = ENTRY_BYTES;
    at + ENTRY_BYTES <= head.length && head[at] !== FIELDS_END;
    at += ENTRY_BYTES
  ) {
    const type = head.toString("latin1", at + 11, at + 12);
    const width = type === "C" && hasLongTexts ? head.readUInt16LE(at + 16) : head[at + 16]!;
    fields.push({
      name: untilZero(head.subarray(at, at + 11)),
      type,
      start,
      end: (start += width),
    });
  }
  return fields;
}

export async function readDbfHeader(dbf: SourceFile): Promise<DbfHeader> {
  const start = await readStart(dbf.stream(), LONGEST_HEADER);
  const notDbf = () => damagedPart(dbf.name, "does not start as a dBase table does");
  if (start.length < ENTRY_BYTES) throw notDbf();

  const [recordCount, headerBytes, recordBytes] = [
    start.readUInt32LE(4),
    start.readUInt16LE(8),
    start.readUInt16LE(10),
  ];
  // Clipper and FoxPro keep the high byte of a text's width where a number has its decimals.
  const widthOf = (fields: DbfField[]) => fields.at(-1)?.end ?? 1;
  const long = readFields(start.subarray(0, headerBytes), true);
  const fields =
    widthOf(long) === recordBytes ? long : readFields(start.subarray(0, headerBytes), false);
  if (headerBytes < ENTRY_BYTES || headerBytes > start.length || widthOf(fields) > recordBytes)
    throw notDbf();

  const present = Math.floor((dbf.size - headerBytes) / recordBytes);
  if (present < recordCount) {
    throw damagedPart(
      dbf.name,
      `is cut short at record ${formatCount(present + 1)} of ${formatCount(recordCount)}`,
    );
  }
  checkSheetSize(recordCount, fields.length);
  return { recordCount, headerBytes, recordBytes, languageDriver: start[29]!, fields };
}

/** Every record's bytes in batches, the deleted ones included. */
export async function* readDbfRecords(
  dbf: SourceFile,
  header: DbfHeader,
): AsyncGenerator<Buffer[]> {
  const { recordCount, headerBytes, recordBytes } = header;
  const batchSize = Math.min(1_000, Math.ceil(BATCH_BYTES / recordBytes));
  const reader = new ByteReader(dbf.stream());
  try {
    await reader.take(headerBytes);
    for (let first = 0; first < recordCount; first += batchSize) {
      const length = Math.min(batchSize, recordCount - first);
      const bytes = await reader.take(length * recordBytes);
      yield Array.from({ length }, (_, at) =>
        bytes.subarray(at * recordBytes, (at + 1) * recordBytes),
      );
    }
    await reader.skipTo(Infinity);
  } finally {
    await reader.close();
  }
}

export const isDeleted = (record: Buffer): boolean => record[0] === DELETED;

export const textBytes = (record: Buffer, { start, end }: DbfField): Buffer =>
  untilZero(record.subarray(start, end));

function readNumber(text: string): SourceValue {
  // Stars fill a number that is missing, or too wide for its field.
  if (/^(\**|\.|-?nan|-?1\.#\w+)$/i.test(text)) return null;
  const digits = text.replace(",", ".").replace(/\.0*$/, "");
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? numberValue(digits) : text;
}

function readDate(text: string): SourceValue {
  if (/^0*$/.test(text)) return null;
  return /^\d{8}$/.test(text) ? timeValue(text.replace(/(.{4})(..)/, "$1-$2-")) : text;
}

const JULIAN_DAY_OF_1970 = 2_440_588;

function readTimestamp(bytes: Buffer): SourceValue {
  const day = bytes.readInt32LE(0);
  const time = new Date((day - JULIAN_DAY_OF_1970) * 86_400_000 + bytes.readInt32LE(4));
  return day <= 0 || Number.isNaN(time.getTime()) ? null : timeValue(time.toISOString());
}

const plain = (bytes: Buffer) => untilZero(bytes).toString("latin1").trim();
const truths = new Map(Object.entries({ T: true, Y: true, F: false, N: false }));

/** By the field's type, and for FoxPro's binary types by its width too. */
const readers = new Map<string, (bytes: Buffer, decode: Decode) => SourceValue>([
  ["C", (bytes, decode) => decode(untilZero(bytes)).trim()],
  ["N", (bytes) => readNumber(plain(bytes))],
  ["F", (bytes) => readNumber(plain(bytes))],
  ["D", (bytes) => readDate(plain(bytes))],
  ["L", (bytes) => truths.get(plain(bytes).toUpperCase()) ?? null],
  ["I4", (bytes) => bytes.readInt32LE()],
  ["B8", (bytes) => bytes.readDoubleLE()],
  ["Y8", (bytes) => Number(bytes.readBigInt64LE()) / 10_000],
  ["T8", readTimestamp],
]);

/** Reads a field from a record. Absent for a memo, whose text is in another file, and the like. */
export function fieldReader(
  { type, start, end }: DbfField,
  decode: Decode,
): ((record: Buffer) => SourceValue) | undefined {
  const read = readers.get(type) ?? readers.get(`${type}${end - start}`);
  return read && ((record) => read(record.subarray(start, end), decode));
}
