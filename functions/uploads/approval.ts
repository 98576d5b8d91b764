import { Problem } from "#shared/problem.ts";
import type { Identity } from "../access/callers.ts";
import { concludeUpload } from "./conclude.ts";
import { hasEnded, hasWaitedTooLong } from "./lifetimes.ts";
import { queueImport } from "./messages.ts";
import { uploadNotFound } from "./problems.ts";
import { updateUpload, type StoredUpload, type Upload } from "./records.ts";

const expired = {
  code: "approval-expired",
  detail: "Nobody approved this import in time. Upload the file again.",
};

const notWaiting = ({ state }: Upload, action: string): Problem =>
  new Problem(
    409,
    "not-waiting",
    `This upload is ${state}, and only one that is waiting can be ${action}.`,
    { state },
  );

/** Hands an upload to a worker, if it is waiting and `decide` gives a change. */
async function resume(
  known: StoredUpload,
  decide: (upload: Upload) => Partial<Upload> | undefined,
): Promise<StoredUpload> {
  if (hasWaitedTooLong(known, Date.now())) throw new Problem(410, expired.code, expired.detail);

  const upload = await updateUpload(known, (current) => {
    const change = current.state === "waiting" ? decide(current) : undefined;
    return change && { ...change, state: "queued" };
  });
  if (!upload) throw uploadNotFound(known.id);
  if (upload.state === "queued") await queueImport(upload.id);
  return upload;
}

/**
 * Has a worker switch a waiting import in. It may then wait again, with a report that nobody has
 * seen, so a repeat with the same `key` changes nothing.
 */
export async function approveUpload(
  known: StoredUpload,
  editor: Identity,
  key?: string,
): Promise<StoredUpload> {
  const isRepeat = ({ approvalKey }: Upload) => key !== undefined && approvalKey === key;
  // A drop box's file has no author until an editor accepts it.
  const author = known.origin === "drop-box" && { by: editor.name, asOf: new Date().toISOString() };
  const upload = await resume(known, (current) =>
    isRepeat(current) ? undefined : { isApproved: true, approvalKey: key, ...author },
  );
  const wasApproved = upload.isApproved === true || isRepeat(upload);
  if (!wasApproved || upload.state === "cancelled") throw notWaiting(upload, "approved");
  return upload;
}

/** Has a worker read a file that waits unread, after which it waits again. */
export async function previewUpload(known: StoredUpload): Promise<StoredUpload> {
  const upload = await resume(known, ({ format }) =>
    format === undefined ? { preview: true } : undefined,
  );
  const isBeingRead = upload.preview && !upload.isApproved && !hasEnded(upload);
  if (upload.state !== "waiting" && !isBeingRead) throw notWaiting(upload, "previewed");
  return upload;
}

export async function expireIfUnapproved(known: StoredUpload, now: number): Promise<void> {
  const upload = await updateUpload(known, (current) =>
    hasWaitedTooLong(current, now) ? { state: "cancelled", error: expired } : undefined,
  );
  if (upload) await concludeUpload(upload);
}
