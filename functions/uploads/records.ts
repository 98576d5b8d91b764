import type { WorkbookFile } from "#shared/api/files.ts";
import type { UploadState, UploadStatus } from "#shared/api/uploads.ts";
import { StorageConflict, StorageMissing, StorageUnavailable } from "../storage/calls.ts";
import { Table } from "../storage/tables.ts";
import { stagedSize, type Received } from "./blocks.ts";
import type { UploadOptions } from "./options.ts";
import { uploadNotFound } from "./problems.ts";

export interface Upload extends UploadOptions {
  id: string;
  state: UploadState;
  size: number;
  received: Received;
  /** The time of the last change, in milliseconds. While importing, it is the heartbeat. */
  touched: number;
  /** A hash of the bytes and options of a file that came with an `Idempotency-Key`. */
  fingerprint?: string;
  /** The last that a hook set. */
  message?: string;
  /** The turn of the instance that runs the `finishing` hook. */
  finisher?: string;
  /** The `finishing` hook has answered. */
  hasVerdict?: boolean;
  /** What that hook gave in the file's place. */
  replacement?: Received;
  /** A hook discarded the file, or took all of it. */
  isDiscarded?: boolean;
  /** The `finished` hook has been told of the outcome. */
  isConcluded?: boolean;
  /** The id of the worker's claim, while importing. */
  claim?: string;
  progress: number;
  /** How often the import has been started. */
  attempts: number;
  /** The importer's format, noted before the first row is written. */
  format?: string;
  /** Of a file that is no table, noted before it is committed to the workbook. */
  mediaType?: string;
  /** The ISO time at which a drop box had all of it. */
  arrived?: string;
  /** When the wait for approval ends, in milliseconds. Set once the upload has had to wait. */
  waitsUntil?: number;
  isApproved?: boolean;
  /** The `Idempotency-Key` of the latest approval, as a hash. */
  approvalKey?: string;
  /** Why the last attempt was given up, in words fit for the uploader. */
  lastFault?: string;
  error: UploadStatus["error"];
  sheets: string[];
  file?: WorkbookFile;
  /** The version of the workbook that it made. */
  version?: number;
}

export interface StoredUpload extends Upload {
  etag: string;
}

/** The size of the kept original, which hooks may have made differ from that of the file sent. */
export const storedSize = (upload: Upload): number =>
  stagedSize(upload.replacement ?? upload.received);

/** Null for a workbook that this upload has yet to make. */
export function existingWorkbookOf(upload: Upload): string | null {
  const wasMade = upload.state === "done" && !upload.isDiscarded;
  return upload.createAs === undefined || wasMade ? upload.workbook : null;
}

const UPDATE_TRIES = 10;

const table = new Table<Upload>("uploads");

// A partition each, so that busy uploads do not slow one another.
const keyOf = (id: string) => ({ partition: `upload:${id}`, key: "state" });

export async function readUpload(id: string): Promise<StoredUpload | undefined> {
  const record = await table.get(keyOf(id));
  return record && { ...record.value, etag: record.etag };
}

export async function requireUpload(id: string): Promise<StoredUpload> {
  const upload = await readUpload(id);
  if (!upload) throw uploadNotFound(id);
  return upload;
}

/** Returns the upload that has this id afterwards, which is an earlier one if there was one. */
export async function insertUpload(upload: Upload): Promise<StoredUpload> {
  try {
    return { ...upload, etag: await table.insert({ ...keyOf(upload.id), value: upload }) };
  } catch (error) {
    const existing = error instanceof StorageConflict && (await readUpload(upload.id));
    if (!existing) throw error;
    return existing;
  }
}

/**
 * Changes an upload by ETag. After a conflict `decide` is asked again about the newest state, and
 * declines by returning nothing. The conflict may be with our own timed-out first try, so callers
 * judge by the state that is returned, never by who wrote it. Undefined means the upload is gone.
 */
export async function updateUpload(
  known: StoredUpload,
  decide: (upload: Upload) => Partial<Upload> | undefined,
): Promise<StoredUpload | undefined> {
  let current: StoredUpload | undefined = known;
  for (let tries = 0; current; tries++) {
    if (tries === UPDATE_TRIES) throw new StorageUnavailable(`Upload ${known.id} is too busy.`);
    const { etag, ...upload } = current;
    const change = decide(upload);
    if (!change) return current;

    const value = { ...upload, ...change, touched: Date.now() };
    try {
      return { ...value, etag: await table.replace({ ...keyOf(known.id), value }, etag) };
    } catch (error) {
      if (!(error instanceof StorageConflict || error instanceof StorageMissing)) throw error;
      current = await readUpload(known.id);
    }
  }
  return undefined;
}

export const deleteUploadRecord = (id: string): Promise<void> => table.delete(keyOf(id));
