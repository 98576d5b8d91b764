import type { UploadStatus } from "#shared/api/uploads.ts";
import type { Upload } from "./records.ts";
import { readReport } from "./reports.ts";

export async function statusOf(upload: Upload): Promise<UploadStatus> {
  const { id, state, filename, size, fields, error, sheets } = upload;
  const isDone = state === "done";
  const workbookExists = isDone || upload.createAs === undefined;
  return {
    id,
    state,
    filename,
    size,
    offset: upload.received.offset,
    progress: state === "importing" ? upload.progress : null,
    message: null,
    fields,
    error,
    workbook: workbookExists ? upload.workbook : null,
    sheets,
    report: isDone ? ((await readReport(id)) ?? null) : null,
  };
}
