import type { ImportReport } from "#shared/api/uploads.ts";
import type { PreparedImport } from "../refresh/import.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";

/** What belongs to an upload but can outgrow a table's record, as the report on a wide sheet does. */
function blobPerUpload<Value>(folder: string) {
  const blobOf = (uploadId: string): string => `${folder}/${uploadId}.json`;
  return {
    save: (uploadId: string, value: Value) => dataBlobs.writeJson(blobOf(uploadId), value),
    read: (uploadId: string) => unlessMissing(dataBlobs.readJson<Value>(blobOf(uploadId))),
    delete: (uploadId: string) => dataBlobs.delete(blobOf(uploadId)),
  };
}

export const reports = blobPerUpload<ImportReport>("upload-reports");

/** The imports that wait for approval. */
export const preparedImports = blobPerUpload<PreparedImport>("prepared-imports");
