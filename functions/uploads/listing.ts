import type { UploadStatus } from "#shared/api/uploads.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { openUploads } from "./ledger.ts";
import { readUpload } from "./records.ts";
import { statusOf } from "./status.ts";

/** A broken feed can fail every minute for a week. */
const MOST_FAILURES = 20;
const READS_AT_ONCE = 8;

/** The uploads of a workbook that are under way, waiting or lately failed, the newest first. */
export async function listUploads(workbook: string): Promise<UploadStatus[]> {
  const entries = (await openUploads.of(workbook)).sort((a, b) => b.due - a.due);
  const failures = entries.filter(({ hasFailed }) => hasFailed).slice(0, MOST_FAILURES);
  const wanted = [...entries.filter(({ hasFailed }) => !hasFailed), ...failures];

  const uploads = (await mapLimited(wanted, READS_AT_ONCE, ({ id }) => readUpload(id)))
    .filter((upload) => upload !== undefined)
    .filter(({ state }) => state !== "done" && state !== "cancelled")
    .sort((a, b) => Date.parse(b.asOf) - Date.parse(a.asOf));
  return mapLimited(uploads, READS_AT_ONCE, statusOf);
}
