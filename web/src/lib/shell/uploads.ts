import { goto, invalidateAll } from "$app/navigation";
import { page } from "$app/state";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { UploadQueue, type FileUpload } from "../uploader/upload-queue.svelte.ts";
import { api } from "./account.svelte.ts";
import { homePath, sheetPath } from "./paths.ts";
import { toasts } from "./toasts.svelte.ts";

/** One queue for the site, so that an upload carries on while its owner looks at other pages. */
export const uploads = new UploadQueue(api, { ondone: announce, onfailed: announceFailure });

const isWatched = (upload: FileUpload) => page.params.workbook === upload.workbook;

async function announce(status: UploadStatus, upload: FileUpload): Promise<void> {
  const {
    id,
    workbook,
    sheets: [sheet],
  } = status;
  const opened = workbook && sheet ? sheetPath(workbook, sheet, `?import=${id}`) : homePath;

  const othersUnderWay = uploads.uploads.some((other) => other !== upload && !other.hasFailed);

  // Opening the sheet would hide other uploads, or pull the owner away from something else.
  if (sheet && isWatched(upload) && upload.cameAlone && !othersUnderWay) {
    await goto(opened, { invalidateAll: true });
  } else {
    const link = sheet ? { label: "Open", href: opened } : undefined;
    toasts.show({ text: `Imported ${status.filename}.`, link });
    await invalidateAll();
  }
}

function announceFailure(upload: FileUpload): void {
  if (isWatched(upload)) return;
  toasts.show({ text: `${upload.file.name} was not imported. ${upload.failure}`, isError: true });
}
