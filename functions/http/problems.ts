import { STATUS_CODES } from "node:http";
import type { ProblemDocument } from "#shared/api/common.ts";
import { Problem } from "#shared/problem.ts";
import { logError } from "../runtime/invocation.ts";
import { StorageUnavailable } from "../storage/calls.ts";
import type { Reply } from "./route.ts";

function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  logError("request-failed", error);
  if (error instanceof StorageUnavailable) {
    return new Problem(503, "storage-unavailable", "Storage is not answering. Try again shortly.");
  }
  return new Problem(
    500,
    "internal-error",
    "Cartable failed unexpectedly. The log has the cause, under this answer's X-Request-Id.",
  );
}

export function problemReply(error: unknown): Reply {
  const { status, code, detail, extra } = toProblem(error);
  const title = STATUS_CODES[status] ?? "Request refused";
  const headers: Record<string, string> = { "content-type": "application/problem+json" };
  if (status === 401) headers["www-authenticate"] = "Bearer";
  if (status === 429) headers["retry-after"] = String(Number(extra.retryAfter ?? 5));
  if (status === 503) headers["retry-after"] = "5";
  return {
    status,
    headers,
    json: { status, title, code, detail, ...extra } satisfies ProblemDocument,
  };
}
