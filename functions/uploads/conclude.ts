import { setTimeout as sleep } from "node:timers/promises";
import { freePlace } from "../drop-box/tally.ts";
import { UploadHooks } from "../hooks/upload-hooks.ts";
import { discardImport } from "../refresh/import.ts";
import { originals } from "../storage/staged-blobs.ts";
import { leaveBatch } from "./batches.ts";
import { openUploads } from "./ledger.ts";
import { hasEnded, keepsOriginal, lifetimes } from "./lifetimes.ts";
import { readUpload, updateUpload, type StoredUpload } from "./records.ts";
import { preparedImports } from "./reports.ts";

const POLL_MS = 50;

async function leaveDropBox({ id, state, workbook, touched }: StoredUpload): Promise<void> {
  // Editors find an arrival by its place or as a failure, so it must never be neither.
  if (state === "failed") {
    await openUploads.put({ id, workbook, due: touched + lifetimes.request, hasFailed: true });
  }
  await freePlace(workbook, id);
}

async function dropPreparedImport({ id, waitsUntil, isApproved }: StoredUpload): Promise<void> {
  if (waitsUntil === undefined) return;
  // Once approved, it may have been switched in. Then only the clean-up can judge its bases.
  const prepared = isApproved ? undefined : await preparedImports.read(id);
  if (prepared) await discardImport(prepared);
  await preparedImports.delete(id);
}

async function tellFinishedHook(upload: StoredUpload): Promise<StoredUpload> {
  const hooks = await UploadHooks.of(upload);
  if (upload.isConcluded || !hooks.has("finished")) return upload;
  await hooks.finished(upload);
  const told = await updateUpload(upload, ({ state }) =>
    state === upload.state ? { message: hooks.message, isConcluded: true } : undefined,
  );
  return told ?? upload;
}

/** An upload that its workbook holds lasts as long as that says, and costs the sweep nothing. */
function updateLedger({ id, state, workbook, touched, isDiscarded }: StoredUpload): Promise<void> {
  if (state === "done" && !isDiscarded) return openUploads.remove(id);
  const listing = state === "failed" && { workbook, hasFailed: true };
  return openUploads.put({ id, due: touched + lifetimes.ended, ...listing });
}

/**
 * Frees what an ended upload no longer needs, and runs the `finished` hook. Any other upload is
 * returned unchanged. The ledger is settled last, so after a crash the sweep calls this again.
 */
export async function concludeUpload(known: StoredUpload): Promise<StoredUpload> {
  if (!hasEnded(known)) return known;
  if (!keepsOriginal(known)) await originals.discard(known.id);
  if (known.state !== "done") await leaveBatch(known);
  if (known.origin === "drop-box") await leaveDropBox(known);
  await dropPreparedImport(known);

  const upload = await tellFinishedHook(known);
  await updateLedger(upload);
  return upload;
}

/** A client stops asking once it sees the outcome, so that waits for the `finished` hook's message. */
export async function afterFinishedHook(known: StoredUpload): Promise<StoredUpload> {
  const isPending = (upload: StoredUpload) =>
    hasEnded(upload) && !upload.isConcluded && Date.now() < upload.touched + lifetimes.conclusion;
  if (!isPending(known) || !(await UploadHooks.of(known)).has("finished")) return known;

  let upload = known;
  while (isPending(upload)) {
    await sleep(POLL_MS);
    upload = (await readUpload(upload.id)) ?? { ...upload, isConcluded: true };
  }
  return upload;
}
