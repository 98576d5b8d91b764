import type { ImportReport } from "#shared/api/uploads.ts";
import { findImport, type ImportResult } from "../sheets/import-tables.ts";
import { updateUpload, type StoredUpload } from "./records.ts";
import { saveReport } from "./reports.ts";

/** The switch cannot be taken back, so it overrules a cancellation or a failure that raced it. */
export async function recordImport(
  upload: StoredUpload,
  format: ImportReport["format"],
  imported: ImportResult,
): Promise<StoredUpload | undefined> {
  await saveReport(upload.id, { format, sheets: imported.report });
  const sheets = imported.sheets.map(({ id }) => id);
  return updateUpload(upload, ({ state }) =>
    state === "done" ? undefined : { state: "done", sheets, error: null, claim: undefined },
  );
}

/**
 * Marks an upload as done if a worker switched its sheets in and did not live to say so.
 * Returns nothing if there was no such switch.
 */
export async function recoverOutcome(upload: StoredUpload): Promise<StoredUpload | undefined> {
  if (upload.format === undefined || upload.state === "done") return undefined;
  const imported = await findImport(upload.workbook, upload.id);
  return imported && recordImport(upload, upload.format, imported);
}
