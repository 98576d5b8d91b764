import { sweepInbox } from "../inbox/sweep.ts";
import { logError } from "../runtime/invocation.ts";
import { expireIfUnapproved } from "./approval.ts";
import { sweepBatches } from "./batches.ts";
import { concludeUpload } from "./conclude.ts";
import { finishIfComplete } from "./finish.ts";
import { eraseUpload } from "./forget.ts";
import { openUploads } from "./ledger.ts";
import { hasExpired, lifetimes, needsWorker } from "./lifetimes.ts";
import { queueImport } from "./messages.ts";
import { recoverOutcome } from "./outcome.ts";
import { readUpload, updateUpload, type StoredUpload } from "./records.ts";

async function expire(known: StoredUpload, now: number): Promise<void> {
  // By ETag, so that a chunk that is just arriving either saves the upload or is refused.
  const upload = await updateUpload(known, (current) =>
    hasExpired(current, now) ? { state: "cancelled" } : undefined,
  );
  if (upload?.state !== "cancelled") return;
  await concludeUpload(upload);
  await eraseUpload(upload.id);
}

async function retire(upload: StoredUpload, now: number): Promise<void> {
  const mayHaveWorker = upload.claim !== undefined && now < upload.touched + lifetimes.request;
  if (mayHaveWorker || (await recoverOutcome(upload))) return;
  await concludeUpload(upload);

  const isInWorkbook = upload.state === "done" && !upload.isDiscarded;
  if (!isInWorkbook && now >= upload.touched + lifetimes.ended) await eraseUpload(upload.id);
}

async function sweepUpload(id: string, now: number): Promise<void> {
  const upload = await readUpload(id);
  // Its instance died before it wrote the record.
  if (!upload) return eraseUpload(id);

  switch (upload.state) {
    case "uploading":
      if (hasExpired(upload, now)) await expire(upload, now);
      else await finishIfComplete(upload);
      return;
    case "queued":
    case "importing":
      if (needsWorker(upload, now) && now > upload.touched + lifetimes.queued) {
        // Now, because after a long stop this same clean-up deletes the commit's receipt.
        if (!(await recoverOutcome(upload))) await queueImport(id);
      }
      return;
    case "waiting":
      return expireIfUnapproved(upload, now);
    case "done":
    case "failed":
    case "cancelled":
      return retire(upload, now);
  }
}

/** The hourly clean-up. What it cannot settle stays due, and does not hold up the rest. */
export async function sweepUploads(date: Date): Promise<void> {
  const now = date.getTime();
  const logFailure = (error: unknown) => logError("upload-sweep-failed", error);
  for (const { id } of await openUploads.due(now)) await sweepUpload(id, now).catch(logFailure);
  await sweepBatches(now).catch(logFailure);
  await sweepInbox().catch(logFailure);
}
