import { Problem } from "#shared/problem.ts";
import { concludeUpload } from "./conclude.ts";
import { hasWaitedTooLong } from "./lifetimes.ts";
import { queueImport } from "./messages.ts";
import { uploadNotFound } from "./problems.ts";
import { updateUpload, type StoredUpload } from "./records.ts";

const expired = {
  code: "approval-expired",
  detail: "Nobody approved this import in time. Upload the file again.",
};

/** Has a worker switch a waiting import in. To repeat an approval changes nothing. */
export async function approveUpload(known: StoredUpload): Promise<StoredUpload> {
  if (hasWaitedTooLong(known, Date.now())) throw new Problem(410, expired.code, expired.detail);

  const upload = await updateUpload(known, ({ state }) =>
    state === "waiting" ? { state: "queued", isApproved: true } : undefined,
  );
  if (!upload) throw uploadNotFound(known.id);
  if (!upload.isApproved || upload.state === "cancelled") {
    const detail = `This upload is ${upload.state}, and only one that is waiting can be approved.`;
    throw new Problem(409, "not-waiting", detail, { state: upload.state });
  }
  if (upload.state === "queued") await queueImport(upload.id);
  return upload;
}

export async function expireIfUnapproved(known: StoredUpload, now: number): Promise<void> {
  const upload = await updateUpload(known, (current) =>
    hasWaitedTooLong(current, now) ? { state: "cancelled", error: expired } : undefined,
  );
  if (upload) await concludeUpload(upload);
}
