import { collect, mapLimited } from "../runtime/concurrency.ts";
import type { TableRecord } from "../storage/entities.ts";
import { Table, type Listing } from "../storage/tables.ts";
import { versionKey, versionRange, workbookBlobPrefix } from "./head.ts";
import type { Entry, EntryHeading, Operation } from "./operations.ts";
import { spill, unspill, type Spilled } from "./spill.ts";
import { holdsOf } from "./state.ts";

export interface LoggedEntry extends EntryHeading {
  /** Lets a writer whose reply was lost tell its own entry from a rival's. */
  commitId: string;

  operations: Spilled<readonly Operation[]>;
}

const PREFIX = "log";
/** Up to this many entries are fetched one by one, which Azurite does without a table scan. */
const POINT_READS = 8;
const ROW_TAG_DIGITS = 16;

const log = new Table<LoggedEntry>("changes");

export const entryBlobPrefix = (workbook: string): string =>
  `${workbookBlobPrefix(workbook)}entries/`;

const rowTag = (id: number): string => String(id).padStart(ROW_TAG_DIGITS, "0");

/** The span of row ids that an entry touches, so that a row's history need not read the rest. */
function rowSpanTags(operations: readonly Operation[]): Record<string, string> {
  let low = Number.MAX_SAFE_INTEGER;
  let high = 0;
  for (const operation of operations) {
    if (operation.kind === "put-sheet") [low, high] = [0, Number.MAX_SAFE_INTEGER];
    if (operation.kind !== "rows") continue;
    for (const { id } of [...operation.insert, ...operation.update, ...operation.delete]) {
      low = Math.min(low, id);
      high = Math.max(high, id);
    }
  }
  return { lowRow: rowTag(low), highRow: rowTag(high) };
}

function holdsIn(operation: Operation): string[] {
  if (operation.kind === "put-sheet") return holdsOf(operation.sheet);
  return operation.kind === "files" ? operation.put.map(({ id }) => id) : [];
}

export async function entryRecord(
  workbook: string,
  { operations, ...heading }: Entry,
  commitId: string,
): Promise<TableRecord<LoggedEntry>> {
  const blob = `${entryBlobPrefix(workbook)}${heading.version}-${commitId}`;
  const hasHolds = operations.some((operation) => holdsIn(operation).length > 0);
  return {
    partition: workbook,
    key: versionKey(PREFIX, heading.version),
    value: { ...heading, commitId, operations: await spill(operations, blob) },
    tags: { ...rowSpanTags(operations), hasHolds: String(hasHolds) },
  };
}

export async function findEntry(
  workbook: string,
  version: number,
): Promise<LoggedEntry | undefined> {
  return (await log.get({ partition: workbook, key: versionKey(PREFIX, version) }))?.value;
}

export interface EntryQuery {
  oldest?: number;
  newest?: number;
  /** Leaves out entries that cannot concern a row of this id. */
  nearRow?: number;
  withHolds?: boolean;
  pageSize?: number;
}

/** Newest first. */
export async function* listEntries(
  workbook: string,
  query: EntryQuery,
): AsyncGenerator<LoggedEntry> {
  const { oldest, newest, nearRow, withHolds, pageSize } = query;
  const where: NonNullable<Listing["where"]>[number][] = [];
  if (withHolds) where.push(["hasHolds", "eq", "true"]);
  if (nearRow !== undefined) {
    where.push(["lowRow", "le", rowTag(nearRow)], ["highRow", "ge", rowTag(nearRow)]);
  }
  const range = versionRange(workbook, PREFIX, oldest, newest);
  for await (const { value } of log.list({ ...range, where, pageSize })) yield value;
}

export const openEntry = async (logged: LoggedEntry): Promise<Entry> => ({
  ...logged,
  operations: await unspill(logged.operations),
});

/** Every entry from `oldest` to `newest`, in that order. */
export async function readEntries(
  workbook: string,
  oldest: number,
  newest: number,
): Promise<Entry[]> {
  const versions = Array.from({ length: newest - oldest + 1 }, (_, index) => oldest + index);
  const found =
    versions.length <= POINT_READS
      ? await Promise.all(versions.map((version) => findEntry(workbook, version)))
      : (await collect(listEntries(workbook, { oldest, newest }))).reverse();
  const logged = found.filter((entry) => entry !== undefined);
  if (logged.length < versions.length) {
    throw new Error(`The log of ${workbook} lacks entries between ${oldest} and ${newest}.`);
  }
  return mapLimited(logged, POINT_READS, openEntry);
}

/** The bases and uploads that entries after a version bring into use. */
export async function* holdsAfter(workbook: string, version: number): AsyncGenerator<string> {
  for await (const logged of listEntries(workbook, { oldest: version + 1, withHolds: true })) {
    yield* (await openEntry(logged)).operations.flatMap(holdsIn);
  }
}

export const deleteEntriesUpTo = (workbook: string, newest: number): Promise<void> =>
  log.deleteAll(versionRange(workbook, PREFIX, 0, newest));
