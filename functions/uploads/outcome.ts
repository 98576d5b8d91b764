import { findKeptFile, type KeptFile } from "../files/keep.ts";
import { findImport, type ImportResult } from "../refresh/import.ts";
import { concludeUpload } from "./conclude.ts";
import { updateUpload, type StoredUpload, type Upload } from "./records.ts";
import { reports } from "./reports.ts";

/** What an upload has committed to its workbook. */
export type Outcome = ImportResult | KeptFile;

async function saveOutcome({ id, format }: Upload, outcome: Outcome): Promise<Partial<Upload>> {
  if ("file" in outcome) return outcome;
  const { report, sheets, version } = outcome;
  await reports.save(id, { format: format!, sheets: report });
  return { version, sheets: sheets.map((sheet) => sheet.id) };
}

/** The commit cannot be taken back, so it overrules a cancellation or a failure that raced it. */
export async function recordOutcome(
  known: StoredUpload,
  outcome: Outcome,
): Promise<StoredUpload | undefined> {
  const saved = await saveOutcome(known, outcome);
  const upload = await updateUpload(known, ({ state }) =>
    state === "done"
      ? undefined
      : { ...saved, state: "done", error: null, claim: undefined, isConcluded: false },
  );
  return upload && concludeUpload(upload);
}

async function findOutcome(upload: Upload): Promise<Outcome | undefined> {
  if (upload.mediaType !== undefined) return findKeptFile(upload);
  return upload.format === undefined ? undefined : findImport(upload.workbook, upload.id);
}

/**
 * Marks an upload as done if a worker committed it and did not live to say so.
 * Returns nothing if there was no such commit.
 */
export async function recoverOutcome(upload: StoredUpload): Promise<StoredUpload | undefined> {
  const outcome = upload.state === "done" ? undefined : await findOutcome(upload);
  return outcome && recordOutcome(upload, outcome);
}
