import type { UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { unreachable } from "#client/problems.ts";

export interface UploadFailure {
  /** Who refused. `network`: nobody did, but the server was out of reach. */
  by: "browser" | "server" | "network";
  /** Stable, for programs to branch on. */
  code: string;
  detail: string;
  /** False where the same file would meet the same end. */
  canRetry: boolean;
}

/** Too large, or of a kind that is not taken. */
const LASTING_STATUSES = [413, 415];
/** The file was not at fault, or the verdict was a hook's and may change. */
const PASSING_CODES = [
  "import-failed",
  "import-crashed",
  "upload-damaged",
  "approval-expired",
  "hook-failed",
  "refused-by-hook",
];

/** Of a request. Anything but a `Problem` is a script that did not load. */
export function requestFailure(error: unknown): UploadFailure {
  const { status, code, detail } = error instanceof Problem ? error : unreachable();
  const by = code === "unreachable" ? "network" : "server";
  return { by, code, detail, canRetry: !LASTING_STATUSES.includes(status) };
}

export function importFailure({ code, detail }: NonNullable<UploadStatus["error"]>): UploadFailure {
  return { by: "server", code, detail, canRetry: PASSING_CODES.includes(code) };
}

export const browserRefusal = (code: string, detail: string): UploadFailure => ({
  by: "browser",
  code,
  detail,
  canRetry: false,
});
