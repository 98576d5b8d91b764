import { originals } from "../storage/staged-blobs.ts";
import { openUploads } from "./ledger.ts";
import { deleteUploadRecord, readUpload } from "./records.ts";
import { preparedImports, reports } from "./reports.ts";

/** Deletes all that is stored of an upload. The ledger's entry goes last, so a retry finds it. */
export async function eraseUpload(id: string): Promise<void> {
  await originals.discard(id);
  await Promise.all([reports.delete(id), preparedImports.delete(id)]);
  await deleteUploadRecord(id);
  await openUploads.remove(id);
}

/**
 * Frees an upload that no kept version of its workbook reaches. One whose switch did not happen
 * may still be approved or read again, so that is left to the sweep.
 */
export async function forgetUpload(id: string): Promise<void> {
  const upload = await readUpload(id);
  if (!upload || upload.state === "done") await eraseUpload(id);
}
