import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { StorageUnavailable } from "../storage/calls.ts";

export const UNEXPECTED = "Cartable failed unexpectedly, and its log has the cause.";

/** The file is at fault, so another attempt would end the same way. */
export const isRefusal = (error: unknown): error is Problem =>
  error instanceof Problem && error.status < 500;

/** Any error, in words fit for the uploader. */
export function describeFault(error: unknown): string {
  if (error instanceof Problem) return error.detail;
  return error instanceof StorageUnavailable ? "Storage was not answering." : UNEXPECTED;
}

export const superseded = (filename: string): Problem =>
  new Problem(409, "superseded", `A newer version of ${quote(filename)} has arrived since.`);

export const uploadNotFound = (id: string): Problem =>
  new Problem(
    404,
    "upload-not-found",
    `There is no upload ${quote(id)}. It may have expired; start a new one.`,
  );

export const uploadCancelled = (): Problem =>
  new Problem(404, "upload-cancelled", "This upload was cancelled. Start a new one.");

export const uploadExpired = (): Problem =>
  new Problem(410, "upload-expired", "This upload was left unfinished too long. Start a new one.");

export const uploadTooLarge = (limit: number): Problem =>
  new Problem(
    413,
    "upload-too-large",
    `An upload holds at most ${formatCount(limit)} bytes. Split the file, or ask the site's ` +
      "owner to raise CARTABLE_MAX_UPLOAD_BYTES.",
    { limit },
  );

export const chunkTooLarge = (size: number): Problem =>
  new Problem(
    413,
    "chunk-too-large",
    `This chunk runs past the ${formatCount(size)} bytes that Upload-Length declared. ` +
      "If the file has changed, start a new upload.",
  );

export const wrongOffset = (offset: number): Problem =>
  new Problem(
    409,
    "wrong-offset",
    `This upload has ${formatCount(offset)} bytes so far. Go on from that offset.`,
    { offset },
  );
