import { Problem } from "#shared/problem.ts";
import { originals } from "../storage/staged-blobs.ts";
import { openUploads } from "./ledger.ts";
import { recoverOutcome } from "./outcome.ts";
import { deleteUploadRecord, updateUpload, type StoredUpload } from "./records.ts";
import { deleteReport } from "./reports.ts";

/** Stops an upload at any point before its sheets are switched in, and frees its bytes. */
export async function cancelUpload(known: StoredUpload): Promise<void> {
  const upload = await updateUpload((await recoverOutcome(known)) ?? known, ({ state }) =>
    state === "done" || state === "cancelled" ? undefined : { state: "cancelled", error: null },
  );
  if (upload?.state === "done") {
    throw new Problem(
      409,
      "already-imported",
      "This upload has been imported, so it cannot be cancelled. Delete its sheet or workbook.",
    );
  }
  // A worker may be too near its end to stop. It frees the original itself if it does stop.
  if (upload?.claim === undefined) await originals.discard(known.id);
}

/** Deletes all that is stored of an upload. The ledger's entry goes last, so a retry finds it. */
export async function eraseUpload(id: string): Promise<void> {
  await originals.discard(id);
  await deleteReport(id);
  await deleteUploadRecord(id);
  await openUploads.remove(id);
}
