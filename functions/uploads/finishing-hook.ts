import type { FileContent } from "#shared/hooks.ts";
import { StoppedByHook, UploadHooks } from "../hooks/upload-hooks.ts";
import { randomId } from "../runtime/ids.ts";
import { originals } from "../storage/staged-blobs.ts";
import { nothingReceived, stageBlocks, type Received } from "./blocks.ts";
import { commitOriginal } from "./commit-original.ts";
import { lifetimes } from "./lifetimes.ts";
import { withinSizeLimit } from "./limits.ts";
import { queueImport } from "./messages.ts";
import { titleOf } from "./names.ts";
import { uploadNotFound } from "./problems.ts";
import { updateUpload, type StoredUpload, type Upload } from "./records.ts";

/** Lets one caller run the hook. If that one dies, another may once its turn is over. */
export async function takeTurnToFinish(known: StoredUpload) {
  const turn = randomId();
  const upload = await updateUpload(known, ({ state, finisher, touched }) => {
    const isFree = finisher === undefined || Date.now() > touched + lifetimes.finishingTurn;
    return state === "uploading" && isFree ? { finisher: turn } : undefined;
  });
  if (!upload) throw uploadNotFound(known.id);

  const isOurs = upload.finisher === turn;
  if (isOurs) await queueImport(upload.id, lifetimes.finishingTurn + 5_000);
  return { upload, isOurs };
}

async function* bytesOf(content: FileContent): AsyncGenerator<Uint8Array> {
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  for await (const piece of pieces) yield Buffer.from(piece);
}

async function askHook(upload: Upload): Promise<Partial<Upload>> {
  const { id, createAs } = upload;
  const hooks = await UploadHooks.of(upload);
  let replacement: Received | undefined;
  const verdict = await hooks.finishing({
    stream: () => originals.stream(id),
    // Staged blocks leave the blob as it is, so the hook can read it while they are written.
    async replace(content) {
      replacement = await stageBlocks(id, nothingReceived, withinSizeLimit(bytesOf(content)));
    },
  });
  return {
    ...verdict,
    replacement,
    message: hooks.message,
    createAs: createAs && titleOf(verdict.filename),
    hasVerdict: true,
  };
}

/** Commits the file, shows it to the `finishing` hook, and tells how the upload goes on. */
export async function finishWithHook(upload: StoredUpload): Promise<Partial<Upload>> {
  if (upload.hasVerdict) return commitOriginal(upload);
  const committed = await commitOriginal(upload);
  if (committed.state === "failed") return committed;

  try {
    const verdict = await askHook(upload);
    // Recorded before the blob is overwritten, so that no retry shows the hook its own output.
    const judged = await updateUpload(upload, ({ state, finisher }) =>
      state === "uploading" && finisher === upload.finisher ? verdict : undefined,
    );
    const isStillOurs = judged?.state === "uploading" && judged.finisher === upload.finisher;
    return isStillOurs ? await commitOriginal(judged) : {};
  } catch (error) {
    if (error instanceof StoppedByHook) return error.ending;
    throw error;
  }
}
