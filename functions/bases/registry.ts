import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { collect } from "../runtime/concurrency.ts";
import { settings } from "../settings.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { Table } from "../storage/tables.ts";
import { deleteBlocks } from "./blocks.ts";
import { basePrefix } from "./manifest.ts";

/** Written before a base's first file and deleted after its last, so clean-up finds every base. */
export interface Registration {
  id: string;
  workbook: string;
  started: string;
  /** What its blocks take in Table Storage. */
  tableBytes: number;
}

const registry = new Table<Registration>("catalogue");
const PARTITION = "bases";

export async function register(value: Registration): Promise<void> {
  await registry.put({ partition: PARTITION, key: value.id, value });
}

export async function listBases(): Promise<Registration[]> {
  return (await collect(registry.list({ partition: PARTITION }))).map(({ value }) => value);
}

export async function deleteBase(id: string): Promise<void> {
  await deleteBlocks(id);
  await dataBlobs.deleteAll(basePrefix(id));
  await registry.delete({ partition: PARTITION, key: id });
}

/** How many more bytes of blocks may be stored. Azurite loses its tables once they outgrow it. */
export async function freeTableBytes(): Promise<number> {
  const capacity = settings().CARTABLE_TABLE_CAPACITY_BYTES;
  if (capacity === undefined) return Infinity;
  return (await listBases()).reduce((free, { tableBytes }) => free - tableBytes, capacity);
}

export const tablesFull = (): Problem =>
  new Problem(
    413,
    "table-capacity-reached",
    `This site's tables hold at most ${formatCount(settings().CARTABLE_TABLE_CAPACITY_BYTES!)} ` +
      "bytes of rows, counting replaced rows that history keeps. Delete a workbook, lower " +
      "CARTABLE_HISTORY_DAYS, or move to Azure, which has no such limit.",
  );
