import { quote } from "#shared/wording.ts";
import { derivedId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { StorageConflict, StorageMissing } from "../storage/calls.ts";
import { findInboxBlob, streamInboxBlob, type InboxBlob } from "../storage/inbox-blobs.ts";
import { ingest } from "../uploads/ingest.ts";
import type { InboxHint } from "../uploads/messages.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { isTaken, markTaken } from "./taken.ts";

const ADDRESS = /^(?<workbook>[^/]+)\/(?<filename>.*[^/])$/s;

/**
 * When the blob was written. Storage rounds that down to the second, which would make it seem
 * older than an import just before it. So this is the earliest time known not to precede the write.
 */
function timeOfWriting(blob: InboxBlob, { etag, time }: InboxHint): string {
  const bounds = [Date.now(), blob.modified.getTime() + 999];
  if (etag === blob.etag && time !== undefined) bounds.push(time);
  return new Date(Math.min(...bounds)).toISOString();
}

async function ingestBlob(blob: InboxBlob, asOf: string): Promise<void> {
  const { name, etag, size } = blob;
  const { workbook, filename } = ADDRESS.exec(name)?.groups ?? {};
  if (!workbook || !filename || !(await loadWorkbook(workbook))) {
    const cure = "Name it WORKBOOK/FILE, with the id of a workbook that exists.";
    logError("inbox-blob-ignored", `${quote(name)} is for no workbook. ${cure}`);
    return;
  }
  await ingest(streamInboxBlob(blob), {
    id: derivedId(["inbox", name, etag]),
    origin: "inbox",
    inbox: { name, etag },
    workbook,
    filename,
    size,
    asOf,
  });
}

/** Makes an upload of the blob as it is now, whichever version the event was about. */
export async function takeFromInbox(hint: InboxHint): Promise<void> {
  const blob = await findInboxBlob(hint.inbox);
  if (!blob) return;
  const asOf = timeOfWriting(blob, hint);
  if (await isTaken(blob)) return;

  try {
    await ingestBlob(blob, asOf);
  } catch (error) {
    const mayHaveChanged = error instanceof StorageConflict || error instanceof StorageMissing;
    // A version that was written meanwhile has an event of its own.
    if (mayHaveChanged && (await findInboxBlob(blob.name))?.etag !== blob.etag) return;
    throw error;
  }
  await markTaken(blob);
}
