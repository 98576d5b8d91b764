import { takeFromInbox } from "../inbox/take.ts";
import { Claim, watchClaim } from "./claim.ts";
import { concludeUpload } from "./conclude.ts";
import { finishIfComplete } from "./finish.ts";
import { importFile } from "./import-file.ts";
import { needsWorker } from "./lifetimes.ts";
import { hintsIn, type UploadHint } from "./messages.ts";
import { recordOutcome, recoverOutcome } from "./outcome.ts";
import { describeFault, isRefusal, UNEXPECTED } from "./problems.ts";
import { readUpload, updateUpload, type StoredUpload, type Upload } from "./records.ts";

// Counted here as well as by the queue, since each takeover comes by a message of its own.
export const MAX_ATTEMPTS = 5;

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

async function giveUp(known: StoredUpload): Promise<void> {
  const upload = await updateUpload(known, (current) =>
    needsWorker(current, Date.now())
      ? { state: "failed", error: reasonToGiveUp(current), claim: undefined }
      : undefined,
  );
  if (upload?.state === "failed") await concludeUpload(upload);
}

async function release(claim: Claim, change: Partial<Upload>): Promise<Upload | undefined> {
  const upload = await claim.release(change);
  return upload && concludeUpload(upload);
}

async function runImport(claim: Claim): Promise<void> {
  try {
    const result = await claim.keepDuring(() => importFile(claim));
    if ("waitsUntil" in result) {
      await release(claim, { ...result, state: "waiting", isApproved: false, attempts: 0 });
    } else {
      await recordOutcome(claim.upload, result);
    }
  } catch (error) {
    const upload = await release(
      claim,
      isRefusal(error)
        ? { state: "failed", error: { code: error.code, detail: error.detail } }
        : { state: "queued", lastFault: describeFault(error) },
    );
    // Throwing has the host log the cause and deliver the message again after a pause.
    if (upload?.state === "queued") throw error;
  }
}

async function followHint(hint: UploadHint): Promise<void> {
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
  for (const hint of hintsIn(message)) {
    await ("inbox" in hint ? takeFromInbox(hint) : followHint(hint));
  }
}

/** Handles a message that the host has given up on. An import that has a live worker goes on. */
export async function handlePoisonedImport(message: unknown): Promise<void> {
  for (const hint of hintsIn(message)) {
    // The sweep comes back to a blob of the inbox.
    const upload = "upload" in hint && (await readUpload(hint.upload));
    if (upload && !(await recoverOutcome(upload))) await giveUp(upload);
  }
}
