import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Cell } from "#shared/values/cell.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { StorageMissing } from "../storage/calls.ts";
import type { TableRecord } from "../storage/entities.ts";
import { Table } from "../storage/tables.ts";
import { baseBlobs } from "./manifest.ts";

export const BLOCK_ROWS = 256;
export const BLOCK_BYTES = 512 * 1024;
/** Spreads a base over partitions, each of which Azure serves at a limited rate. */
export const BLOCKS_PER_PARTITION = 64;

interface BlockFacts {
  inBlob: boolean;
}
export type BlockRecord = TableRecord<BlockFacts>;

const blocks = new Table<BlockFacts>("blocks");
const compress = promisify(zlib.brotliCompress);
const decompress = promisify(zlib.brotliDecompress);
const FAST = { chunkSize: 64 * 1024, params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } };

const partitionOf = (base: string, block: number): string =>
  `${base}-${Math.floor(block / BLOCKS_PER_PARTITION)}`;

const keyOf = (base: string, block: number) => ({
  partition: partitionOf(base, block),
  key: String(block).padStart(8, "0"),
});

/** Compresses a block, given as a JSON array of rows. One too large for a table goes to a blob. */
export async function blockRecord(base: string, block: number, json: Buffer): Promise<BlockRecord> {
  const bytes = await compress(json, FAST);
  if (bytes.length <= BLOCK_BYTES)
    return { ...keyOf(base, block), value: { inBlob: false }, bytes };
  await dataBlobs.write(baseBlobs.block(base, block), bytes);
  return { ...keyOf(base, block), value: { inBlob: true } };
}

/** The records must share a partition. They are upserted, so a repeated request does no harm. */
export async function putBlocks(records: readonly BlockRecord[]): Promise<void> {
  await blocks.transact(records.map((put) => ({ put })));
}

export async function readBlock(
  base: string,
  block: number,
): Promise<{ rows: Cell[][]; bytes: number }> {
  const record = await blocks.get(keyOf(base, block));
  if (!record) throw new StorageMissing(`Block ${block} of base ${base} is missing.`);
  const packed = record.value.inBlob
    ? await dataBlobs.read(baseBlobs.block(base, block))
    : record.bytes!;
  const json = await decompress(packed, { chunkSize: FAST.chunkSize });
  return { rows: JSON.parse(json.toString()) as Cell[][], bytes: json.length };
}

export const deleteBlocks = (base: string): Promise<void> =>
  blocks.deleteAll({ partitionPrefix: `${base}-` });
