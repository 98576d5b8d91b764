import { Problem } from "#shared/problem.ts";
import { DAY_MS } from "#shared/values/time.ts";
import { formatCount } from "#shared/wording.ts";
import { collect } from "../runtime/concurrency.ts";
import { settings } from "../settings.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { Table } from "../storage/tables.ts";
import { deleteBlocks } from "./blocks.ts";
import { basePrefix } from "./manifest.ts";

/**
 * Stands for a base or an imported upload. It is written before the log can name the thing, and
 * deleted after the thing itself, so clean-up finds all that may need freeing.
 */
export interface Registration {
  kind: "base" | "upload";
  id: string;
  workbook: string;
  started: string;
  /** Until then it is kept even if no version uses it. */
  keepUntil?: string;
  /** What its blocks take in Table Storage. */
  tableBytes: number;
}

/** As long as a failed upload is kept, since the commit that follows may be refused. */
const UPLOAD_KEPT_MS = 7 * DAY_MS;

const registry = new Table<Registration>("catalogue");
const PARTITION = "registry";

export async function register(value: Registration): Promise<void> {
  await registry.put({ partition: PARTITION, key: value.id, value });
}

export async function registerUpload(workbook: string, id: string): Promise<void> {
  const started = new Date().toISOString();
  const keepUntil = new Date(Date.now() + UPLOAD_KEPT_MS).toISOString();
  await register({ kind: "upload", id, workbook, started, keepUntil, tableBytes: 0 });
}

export async function keepRegistered(id: string, until: Date): Promise<void> {
  const record = await registry.get({ partition: PARTITION, key: id });
  if (record) await register({ ...record.value, keepUntil: until.toISOString() });
}

export async function listRegistered(): Promise<Registration[]> {
  return (await collect(registry.list({ partition: PARTITION }))).map(({ value }) => value);
}

export const unregister = (id: string): Promise<void> =>
  registry.delete({ partition: PARTITION, key: id });

export async function deleteBase(id: string): Promise<void> {
  await deleteBlocks(id);
  await dataBlobs.deleteAll(basePrefix(id));
  await unregister(id);
}

/** How many more bytes of blocks may be stored. Azurite loses its tables once they outgrow it. */
export async function freeTableBytes(): Promise<number> {
  const capacity = settings().CARTABLE_TABLE_CAPACITY_BYTES;
  if (capacity === undefined) return Infinity;
  return (await listRegistered()).reduce((free, { tableBytes }) => free - tableBytes, capacity);
}

export const tablesFull = (): Problem =>
  new Problem(
    413,
    "table-capacity-reached",
    `This site's tables hold at most ${formatCount(settings().CARTABLE_TABLE_CAPACITY_BYTES!)} ` +
      "bytes of rows, counting replaced rows that history keeps. Delete a workbook, lower " +
      "CARTABLE_HISTORY_DAYS, or move to Azure, which has no such limit.",
  );
