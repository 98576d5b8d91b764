import type { RefreshMode } from "#shared/api/refresh.ts";
import type { Reimport } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { Identity } from "../access/callers.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { originals } from "../storage/staged-blobs.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { keyReused, type Idempotency } from "../workbooks/receipts.ts";
import { nothingReceived } from "./blocks.ts";
import { announceUpload, newUpload } from "./create.ts";
import { hasEnded, keepsOriginal } from "./lifetimes.ts";
import { queueImport } from "./messages.ts";
import { checkChoicesFit, sentNowBy, type UploadOptions } from "./options.ts";
import { insertUpload, readUpload, storedSize, type StoredUpload, type Upload } from "./records.ts";
import { reports } from "./reports.ts";

interface Request extends Reimport {
  caller: Identity;
  idempotency: Idempotency | undefined;
}

const alreadyAppended = (): Problem =>
  new Problem(
    409,
    "already-appended",
    "This file's rows would be appended a second time. Undo its import in the history first.",
  );

/**
 * The mode that was used, whatever the sheets have come to remember since. Where they differed in
 * it there is none, so that each goes by its own.
 */
async function modeOf(earlier: Upload): Promise<RefreshMode | undefined> {
  if (earlier.state !== "done") return earlier.mode;
  const filled = (await reports.read(earlier.id))?.sheets ?? [];
  const modes = new Set(filled.map(({ difference }) => difference?.mode));
  const [mode] = modes.size === 1 ? modes : [];

  const sheets = (await loadWorkbook(earlier.workbook))?.state.sheets ?? [];
  for (const { id, origin, refresh } of sheets) {
    const wasUndone = !origin || origin.time < earlier.asOf;
    const wouldAppend = (mode ?? refresh.mode) === "append";
    if (wouldAppend && !wasUndone && filled.some(({ sheet }) => sheet === id)) {
      throw alreadyAppended();
    }
  }
  return mode;
}

function optionsFor(earlier: Upload, { caller, choices, preview }: Request): UploadOptions {
  const { filename, workbook, key, nameTaken, fields } = earlier;
  const wasImported = earlier.state === "done";
  return {
    filename,
    workbook,
    key,
    nameTaken,
    fields,
    choices,
    // A stranger's file chooses its sheets by name, so an editor sees first what it would change.
    preview: preview === true || (earlier.origin === "drop-box" && !wasImported),
    ...sentNowBy(caller),
    given: {},
    createAs: wasImported ? undefined : earlier.createAs,
    // By its id, because the sheet may have been renamed since.
    sheet: earlier.sheets[0] ?? earlier.sheet,
    isReread: true,
  };
}

async function copyUpload(id: string, earlier: Upload, request: Request): Promise<StoredUpload> {
  const mode = await modeOf(earlier);
  await announceUpload(id, earlier.workbook);
  if (!keepsOriginal(earlier) || !(await originals.copy(earlier.id, id))) {
    throw new Problem(410, "original-gone", "This file is no longer kept. Upload it again.");
  }

  const size = storedSize(earlier);
  return insertUpload({
    ...newUpload({ ...optionsFor(earlier, request), id, size, mode }),
    state: "queued",
    received: { ...nothingReceived, offset: size },
    fingerprint: request.idempotency?.fingerprint,
  });
}

/** Starts a new upload from a copy of an earlier one's original, so either can outlive the other. */
export async function reimport(earlier: Upload, request: Request): Promise<StoredUpload> {
  checkChoicesFit(request.choices);
  if (!hasEnded(earlier) && earlier.state !== "waiting") {
    const detail = `This upload is still ${earlier.state}. Wait for its end, or cancel it.`;
    throw new Problem(409, "upload-under-way", detail);
  }

  const { idempotency } = request;
  const id = idempotency ? derivedId(["reimport", idempotency.key]) : randomId();
  const upload = (await readUpload(id)) ?? (await copyUpload(id, earlier, request));
  if (upload.fingerprint !== idempotency?.fingerprint) throw keyReused();
  await queueImport(id);
  return upload;
}
