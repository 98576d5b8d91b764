import { logError } from "../runtime/invocation.ts";
import { originals } from "../storage/staged-blobs.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { eraseUpload } from "./cancel.ts";
import { finishIfComplete } from "./finish.ts";
import { openUploads, uploadsOf, workbooksWithUploads } from "./ledger.ts";
import { hasExpired, lifetimes, needsWorker } from "./lifetimes.ts";
import { queueImport } from "./messages.ts";
import { recoverOutcome } from "./outcome.ts";
import { readUpload, updateUpload, type StoredUpload } from "./records.ts";

async function expire(known: StoredUpload, now: number): Promise<void> {
  // By ETag, so that a chunk that is just arriving either saves the upload or is refused.
  const upload = await updateUpload(known, (current) =>
    hasExpired(current, now) ? { state: "cancelled" } : undefined,
  );
  if (upload?.state === "cancelled") await eraseUpload(upload.id);
}

async function retire(upload: StoredUpload, now: number): Promise<void> {
  if (await recoverOutcome(upload)) return;
  const keptUntil = upload.touched + lifetimes.ended;
  if (now > keptUntil) return eraseUpload(upload.id);
  // A chunk that was under way at the cancellation, or a worker that died, leaves bytes behind.
  if (upload.state === "cancelled") await originals.discard(upload.id);
  await openUploads.put(upload.id, keptUntil);
}

/** From here on the upload lasts as long as its workbook, and costs the sweep nothing. */
async function fileUnderWorkbook({ id, workbook }: StoredUpload, now: number): Promise<void> {
  await uploadsOf(workbook).put(id, 0);
  await workbooksWithUploads.put(workbook, now);
  await openUploads.remove(id);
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
        await queueImport(id);
      }
      return;
    case "failed":
    case "cancelled":
      return retire(upload, now);
    case "done":
      return fileUnderWorkbook(upload, now);
    case "waiting":
      return;
  }
}

async function sweepWorkbook(workbook: string, now: number): Promise<void> {
  if (await loadWorkbook(workbook)) {
    return workbooksWithUploads.put(workbook, now + lifetimes.workbookCheck);
  }
  const uploads = uploadsOf(workbook);
  for await (const id of uploads.due(new Date(now))) {
    await eraseUpload(id);
    await uploads.remove(id);
  }
  await workbooksWithUploads.remove(workbook);
}

/** The hourly clean-up. What it cannot settle stays due, and does not hold up the rest. */
export async function sweepUploads(now: Date): Promise<void> {
  const logFailure = (error: unknown) => logError("upload-sweep-failed", error);
  for await (const id of openUploads.due(now)) {
    await sweepUpload(id, now.getTime()).catch(logFailure);
  }
  for await (const workbook of workbooksWithUploads.due(now)) {
    await sweepWorkbook(workbook, now.getTime()).catch(logFailure);
  }
}
