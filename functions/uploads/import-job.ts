import { Problem } from "#shared/problem.ts";
import { StorageUnavailable } from "../storage/calls.ts";
import { originals } from "../storage/staged-blobs.ts";
import { Claim, watchClaim } from "./claim.ts";
import { finishIfComplete } from "./finish.ts";
import { importFile } from "./import-file.ts";
import { needsWorker } from "./lifetimes.ts";
import { hintsIn, type Hint } from "./messages.ts";
import { recordImport, recoverOutcome } from "./outcome.ts";
import { readUpload, updateUpload, type StoredUpload, type Upload } from "./records.ts";

// Counted here as well as by the queue, since each takeover comes by a message of its own.
export const MAX_ATTEMPTS = 5;

const UNEXPECTED = "Cartable failed unexpectedly, and its log has the cause.";

/** The file is at fault, so another attempt would end the same way. */
const isRefusal = (error: unknown): error is Problem =>
  error instanceof Problem && error.status < 500;

function describeFault(error: unknown): string {
  if (error instanceof Problem) return error.detail;
  return error instanceof StorageUnavailable ? "Storage was not answering." : UNEXPECTED;
}

function reasonToGiveUp({ state, lastFault = UNEXPECTED }: Upload): Upload["error"] {
  if (state === "importing") {
    return {
      code: "import-crashed",
      detail:
        "The import kept stopping part-way, perhaps for lack of memory or time. " +
        "Upload the file again, or split it.",
    };
  }
  return {
    code: "import-failed",
    detail: `The import was tried several times. ${lastFault} Upload the file again later.`,
  };
}

async function giveUp(upload: StoredUpload): Promise<void> {
  await updateUpload(upload, (current) =>
    needsWorker(current, Date.now())
      ? { state: "failed", error: reasonToGiveUp(current), claim: undefined }
      : undefined,
  );
}

async function runImport(claim: Claim): Promise<void> {
  try {
    const { format, imported } = await claim.keepDuring(() => importFile(claim));
    await recordImport(claim.upload, format, imported);
  } catch (error) {
    const upload = await claim.release(
      isRefusal(error)
        ? { state: "failed", error: { code: error.code, detail: error.detail } }
        : { state: "queued", lastFault: describeFault(error) },
    );
    // Throwing has the host log the cause and deliver the message again after a pause.
    if (upload?.state === "queued") throw error;
    if (upload?.state === "cancelled") await originals.discard(upload.id);
  }
}

async function followHint(hint: Hint): Promise<void> {
  const found = await readUpload(hint.upload);
  if (!found) return;
  // The blob's event can come before the instance that committed it has said so.
  const upload = await finishIfComplete(found);

  if (!needsWorker(upload, Date.now())) {
    const isWatched = upload.state === "importing" && upload.claim === hint.watch;
    if (isWatched && hint.watch) await watchClaim(upload.id, hint.watch);
    return;
  }
  if (await recoverOutcome(upload)) return;
  if (upload.attempts >= MAX_ATTEMPTS) return giveUp(upload);

  const claim = await Claim.take(upload);
  if (claim) await runImport(claim);
}

/** Handles a message of the `imports` queue. Messages may repeat and come in any order. */
export async function handleImportMessage(message: unknown): Promise<void> {
  for (const hint of hintsIn(message)) await followHint(hint);
}

/** Handles a message that the host has given up on. An import that has a live worker goes on. */
export async function handlePoisonedImport(message: unknown): Promise<void> {
  for (const hint of hintsIn(message)) {
    const upload = await readUpload(hint.upload);
    if (upload && !(await recoverOutcome(upload))) await giveUp(upload);
  }
}
