import type { Upload } from "./records.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** In milliseconds. */
export const lifetimes = {
  /** After its last chunk. It outlasts a weekend, and Azure drops staged blocks after 7 days. */
  unfinished: 3 * DAY,
  /** A claim without a heartbeat. */
  claim: 30_000,
  /** Longer than any request runs: until then, a new upload may have blocks and no record. */
  request: 60 * MINUTE,
  /** The wait in the queue after which an upload's message is presumed lost. */
  queued: 5 * MINUTE,
  /** How long a failed or cancelled upload can still be asked what became of it. */
  ended: 7 * DAY,
  /** Between two checks that a workbook with originals still exists. */
  workbookCheck: DAY,
} as const;

export const awaitsBytes = (upload: Upload): boolean =>
  upload.state === "uploading" && upload.received.offset < upload.size;

export const expiryOf = (upload: Upload): number => upload.touched + lifetimes.unfinished;

export const hasExpired = (upload: Upload, now: number): boolean =>
  awaitsBytes(upload) && now > expiryOf(upload);

/** Whether an import is waiting for a worker: it never had one, or its worker has gone silent. */
export const needsWorker = (upload: Upload, now: number): boolean =>
  upload.state === "queued" ||
  (upload.state === "importing" && now > upload.touched + lifetimes.claim);
