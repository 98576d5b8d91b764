import type { ImportReport } from "#shared/api/uploads.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";

// The report on a wide sheet can outgrow a table's record, so reports are blobs.
const blobOf = (uploadId: string): string => `upload-reports/${uploadId}.json`;

export const saveReport = (uploadId: string, report: ImportReport): Promise<void> =>
  dataBlobs.writeJson(blobOf(uploadId), report);

export const readReport = (uploadId: string): Promise<ImportReport | undefined> =>
  unlessMissing(dataBlobs.readJson<ImportReport>(blobOf(uploadId)));

export const deleteReport = (uploadId: string): Promise<void> => dataBlobs.delete(blobOf(uploadId));
