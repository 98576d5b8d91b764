import { settings } from "../settings.ts";
import type { Upload } from "./records.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** In milliseconds. */
export const lifetimes = {
  /** After its last chunk. It outlasts a weekend, and Azure drops staged blocks after 7 days. */
  unfinished: 3 * DAY,
  /** A claim without a heartbeat. */
  get claim() {
    return settings().CARTABLE_IMPORT_CLAIM_SECONDS * 1_000;
  },
  /** Longer than any request runs: until then, a new upload may have blocks and no record. */
  request: 60 * MINUTE,
  /** The wait in the queue after which an upload's message is presumed lost. */
  queued: 5 * MINUTE,
  /** How long a failed or cancelled upload can still be asked what became of it. */
  ended: 7 * DAY,
  /** The wait for approval. */
  waiting: 7 * DAY,
  /** The wait of a file in a drop box. Its sender cannot be asked for it again. */
  arrival: 90 * DAY,
  /** What the `finishing` hook may take. It runs in a request, which Azure ends at 230 seconds. */
  finishingHook: 3 * MINUTE,
  /** After which an instance that began to run that hook is presumed dead. */
  finishingTurn: 4 * MINUTE,
  /** After an upload's end, by when its `finished` hook has answered or is given up. */
  conclusion: 12_000,
} as const;

export const awaitsBytes = (upload: Upload): boolean =>
  upload.state === "uploading" && upload.received.offset < upload.size;

export const expiryOf = (upload: Upload): number => upload.touched + lifetimes.unfinished;

export const hasExpired = (upload: Upload, now: number): boolean =>
  awaitsBytes(upload) && now > expiryOf(upload);

/** To read a drop box's file does not shorten its wait. */
export const endOfWait = ({ waitsUntil = 0 }: Upload): number =>
  Math.max(waitsUntil, Date.now() + lifetimes.waiting);

export const hasWaitedTooLong = (upload: Upload, now: number): boolean =>
  upload.state === "waiting" && now > upload.waitsUntil!;

export const hasEnded = ({ state }: Upload): boolean =>
  state === "done" || state === "failed" || state === "cancelled";

/** A file that a hook failed on is unchecked, so it must not be imported by reading it again. */
export const keepsOriginal = ({ state, isDiscarded, error }: Upload): boolean =>
  state !== "cancelled" && !isDiscarded && error?.code !== "hook-failed";

/** Whether an import is waiting for a worker: it never had one, or its worker has gone silent. */
export const needsWorker = (upload: Upload, now: number): boolean =>
  upload.state === "queued" ||
  (upload.state === "importing" && now > upload.touched + lifetimes.claim);
