import { ERRORS } from "@tus/server";
import { Problem } from "#shared/problem.ts";
import { maxUploadBytes } from "./limits.ts";
import { chunkTooLarge, uploadTooLarge, wrongOffset } from "./problems.ts";
import type { Upload } from "./records.ts";

export const invalidHeader = (detail: string): Problem =>
  new Problem(400, "invalid-header", detail);

/** Puts a refusal by @tus/server in the API's own terms. Any other error is returned as it is. */
export function translateTusError(error: unknown, upload: Upload | undefined): unknown {
  const status = (error as { status_code?: number } | undefined)?.status_code;
  if (status === 409 && upload) return wrongOffset(upload.received.offset);
  if (status === 413) return upload ? chunkTooLarge(upload.size) : uploadTooLarge(maxUploadBytes());

  switch (error) {
    case ERRORS.MISSING_OFFSET:
      return invalidHeader("A chunk needs Upload-Offset: the number of bytes sent before it.");
    case ERRORS.INVALID_LENGTH:
      return invalidHeader("A new upload needs Upload-Length: the file's size in bytes.");
    // The library answers these with 501, which a client would retry.
    case ERRORS.UNSUPPORTED_CREATION_DEFER_LENGTH_EXTENSION:
      return new Problem(
        400,
        "unsupported-extension",
        "The length cannot be deferred. Send Upload-Length once, when the upload is created.",
      );
    case ERRORS.UNSUPPORTED_CONCATENATION_EXTENSION:
      return new Problem(
        400,
        "unsupported-extension",
        "Uploads cannot be concatenated. Turn off parallel uploads in the tus client.",
      );
    default:
      return error;
  }
}
