import { goto } from "$app/navigation";
import { page } from "$app/state";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { UploadFailure } from "../uploader/failures.ts";
import type { FileUpload } from "../uploader/file-upload.svelte.ts";
import { UploadQueue } from "../uploader/upload-queue.svelte.ts";
import { account, api } from "./account.svelte.ts";
import { filesPath, homePath, sheetPath, workbookPath } from "./paths.ts";
import { reloadData } from "./reload-data.ts";
import { toasts } from "./toasts.svelte.ts";

/** One queue for the site, so that an upload carries on while its owner looks at other pages. */
export const uploads = new UploadQueue(api, {
  linkTo,
  ondone: (upload, status) => void announce(upload, status),
  onwaiting: announceWaiting,
  onerror: announceFailure,
});

const RENEWAL_CHECK_MS = 30_000;

// The tus client makes requests of its own, which would not renew a sign-in.
setInterval(() => {
  if (uploads.isSending) void account.ready();
}, RENEWAL_CHECK_MS);

const isWatched = ({ destination }: FileUpload) => page.params.workbook === destination.workbook;

/** Nothing for a file that a hook discarded. */
function linkTo({ id, workbook, sheets: [sheet], file }: UploadStatus) {
  if (workbook && sheet) return sheetPath(workbook, sheet, `?import=${id}`);
  return workbook && file ? filesPath(workbook) : undefined;
}

function linkToList({ destination: { workbook } }: FileUpload) {
  return { label: "Show", href: workbook ? workbookPath(workbook) : homePath };
}

async function announce(upload: FileUpload, status: UploadStatus): Promise<void> {
  const { workbook } = status;
  const [sheet] = status.sheets;
  const listed = uploads.uploadsTo(upload.destination.workbook);
  const othersUnderWay = listed.some(({ hasEnded }) => !hasEnded);

  // Opening the sheet would hide other uploads, whose list already links to each result.
  if (upload.batch.size > 1 || othersUnderWay) {
    if (!othersUnderWay && !isWatched(upload)) {
      toasts.show({ text: "The uploads have ended.", link: linkToList(upload) });
    }
    await reloadData();
    return;
  }

  // It would also pull the owner away from whatever they have turned to since.
  if (workbook && sheet && isWatched(upload)) {
    if (status.message) toasts.show({ text: status.message });
    await goto(sheetPath(workbook, sheet, `?import=${status.id}`), { invalidateAll: true });
  } else {
    const href = linkTo(status);
    const link = href && href !== page.url.pathname ? { label: "Open", href } : undefined;
    toasts.show({ text: `${outcomeOf(status)} ${status.message ?? ""}`.trim(), link });
    await reloadData();
  }
  uploads.remove(upload);
}

function outcomeOf({ filename, sheets, file }: UploadStatus): string {
  if (file) return `Added ${file.name} to the workbook's files.`;
  return sheets.length > 0 ? `Imported ${filename}.` : `Sent ${filename}.`;
}

function announceWaiting(upload: FileUpload): void {
  if (isWatched(upload)) return;
  toasts.show({ text: `${upload.name} is waiting for your approval.`, link: linkToList(upload) });
}

function announceFailure(upload: FileUpload, { detail }: UploadFailure): void {
  if (isWatched(upload)) return;
  const text = `${upload.name} was not added. ${detail}`;
  toasts.show({ text, isError: true, link: linkToList(upload) });
}
