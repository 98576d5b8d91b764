import { Problem } from "#shared/problem.ts";
import { concludeUpload } from "./conclude.ts";
import { recoverOutcome } from "./outcome.ts";
import { updateUpload, type StoredUpload } from "./records.ts";

/** Stops an upload at any point before its sheets are switched in, and frees its bytes. */
export async function cancelUpload(known: StoredUpload): Promise<void> {
  const upload = await updateUpload((await recoverOutcome(known)) ?? known, ({ state }) =>
    state === "done" || state === "cancelled" ? undefined : { state: "cancelled", error: null },
  );
  if (upload?.state === "done") {
    throw new Problem(
      409,
      "already-imported",
      "This upload has been imported, so it cannot be cancelled. Undo it in the workbook's history.",
    );
  }
  // A worker may be too near its end to stop. Either way, it concludes the upload itself.
  if (upload && upload.claim === undefined) await concludeUpload(upload);
}
