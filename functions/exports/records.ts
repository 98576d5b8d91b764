import type { ProblemDocument } from "#shared/api/common.ts";
import type { ReportFacts } from "#shared/api/reports/requests.ts";
import type { Audience } from "../access/audience.ts";
import { StorageConflict, StorageMissing } from "../storage/calls.ts";
import type { StoredRecord } from "../storage/entities.ts";
import { StagedContainer } from "../storage/staged-blobs.ts";
import { Table } from "../storage/tables.ts";
import type { ExportRequest } from "./kinds.ts";

const MINUTE = 60_000;

/** In milliseconds, from a job's last change. */
export const lifetimes = {
  /** An unfinished job that is silent for this long has lost its worker or its message. */
  silence: 12 * MINUTE,
  /** How long a job is shared and can be polled. */
  kept: 60 * MINUTE,
  /** By now, the last link to its file has expired and the last download has ended. */
  freed: 120 * MINUTE,
} as const;

/** An export that is too large to be a response. */
export interface ExportJob {
  /** Without its `body`. */
  request: ExportRequest;
  /** The blob that holds the request's `body`, until the job ends. */
  bodyBlob?: string;
  version: number;
  audience: Audience;
  /** Stands for what was private when the job started. */
  privacy: string;
  /** Random, so that the request that started the job can know it again. */
  starter: string;
  state: "running" | "done" | "failed";
  progress: number;
  touched: number;
  attempts: number;
  /** Each attempt writes a blob of its own, so that two workers never mix their blocks. */
  blob?: string;
  facts?: ReportFacts;
  problem?: Pick<ProblemDocument, "status" | "code" | "detail"> & {
    extra?: Record<string, unknown>;
  };
}

/** Its partition is the workbook, and its key is the export's id. */
export type JobRecord = StoredRecord<ExportJob>;

export const jobs = new Table<ExportJob>("exports");
export const exportFiles = new StagedContainer("exports");

export const ageOf = ({ touched }: ExportJob, now = Date.now()): number => now - touched;

/** Undefined where someone else has changed or removed the job since it was read. */
export async function updateJob(
  record: JobRecord,
  change: Partial<ExportJob>,
): Promise<JobRecord | undefined> {
  const changed = { ...record, value: { ...record.value, ...change, touched: Date.now() } };
  try {
    return { ...changed, etag: await jobs.replace(changed, record.etag) };
  } catch (error) {
    if (!(error instanceof StorageConflict || error instanceof StorageMissing)) throw error;
    // The conflict may be with our own first try, whose answer was lost.
    const stored = await jobs.get(record);
    return JSON.stringify(stored?.value) === JSON.stringify(changed.value) ? stored : undefined;
  }
}

/** Frees old exports, those of deleted workbooks among them. */
export async function sweepExports(now: Date): Promise<void> {
  for await (const record of jobs.list({})) {
    if (ageOf(record.value, now.getTime()) <= lifetimes.freed) continue;
    if (record.value.blob) await exportFiles.discard(record.value.blob);
    await jobs.delete(record, record.etag).catch((error: unknown) => {
      // Someone has just asked for the same export again.
      if (!(error instanceof StorageConflict)) throw error;
    });
  }
  // A job that is started again forgets its earlier file.
  for await (const { name, modified } of exportFiles.list("")) {
    if (now.getTime() - modified.getTime() > lifetimes.freed) await exportFiles.delete(name);
  }
}
