import { StorageConflict } from "../storage/calls.ts";
import type { TableRecord } from "../storage/entities.ts";
import { Table } from "../storage/tables.ts";

/** The one mutable record of a workbook. Moving it by ETag is what commits a change. */
export interface Head {
  version: number;
  checkpoint: { version: number; blob: string } | null;
  /** The newest version that called for a checkpoint. Clean-up asks again if none was written. */
  checkpointDue?: number;
  /** Changes when compaction gives a sheet a new base, so instances reload instead of replaying. */
  lineage: string;
  /** The oldest version that can be restored, and when clean-up last raised it. */
  horizon: { version: number; since: string };
  deleted?: string;
}

/** A workbook's head, log, checkpoints and receipts share a partition, so they commit together. */
export const heads = new Table<Head>("changes");

export const headKey = (workbook: string) => ({ partition: workbook, key: "head" });

export const headRecord = (workbook: string, head: Head): TableRecord<Head> => ({
  ...headKey(workbook),
  value: head,
});

/** Changes a head without making a version. A missing or deleted workbook is left as it is. */
export async function amendHead(workbook: string, changes: Partial<Head>): Promise<void> {
  for (;;) {
    const record = await heads.get(headKey(workbook));
    if (!record || record.value.deleted) return;
    try {
      await heads.replace(headRecord(workbook, { ...record.value, ...changes }), record.etag);
      return;
    } catch (error) {
      if (!(error instanceof StorageConflict)) throw error;
    }
  }
}

const LAST_VERSION = 999_999_999_999;

/** Keys count down, because a table lists in one direction and history is read newest first. */
export const versionKey = (prefix: string, version: number): string =>
  `${prefix}-${String(LAST_VERSION - version).padStart(12, "0")}`;

/** The listing of a workbook's records from `newest` down to `oldest`. */
export const versionRange = (
  workbook: string,
  prefix: string,
  oldest = 0,
  newest = LAST_VERSION,
) => ({
  partition: workbook,
  from: versionKey(prefix, newest),
  to: versionKey(prefix, oldest),
});

export const WORKBOOK_BLOBS = "workbooks/";

export const workbookBlobPrefix = (workbook: string): string => `${WORKBOOK_BLOBS}${workbook}/`;
