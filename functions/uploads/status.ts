import type { UploadStatus } from "#shared/api/uploads.ts";
import { existingWorkbookOf, type Upload } from "./records.ts";
import { reports } from "./reports.ts";

export async function statusOf(upload: Upload): Promise<UploadStatus> {
  const { id, state, origin, filename, size, fields, error, sheets } = upload;
  const hasReport = (state === "done" || state === "waiting") && upload.format !== undefined;
  return {
    id,
    state,
    origin,
    filename,
    size,
    offset: upload.received.offset,
    progress: state === "importing" ? upload.progress : null,
    message: upload.message ?? null,
    sheet: upload.sheet ?? null,
    choices: upload.choices ?? null,
    fields,
    error,
    workbook: existingWorkbookOf(upload),
    sheets,
    version: upload.version ?? null,
    file: upload.file ?? null,
    report: hasReport ? ((await reports.read(id)) ?? null) : null,
  };
}
