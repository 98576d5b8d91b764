import type { ProblemDocument } from "#shared/api/common.ts";
import { Problem } from "#shared/problem.ts";

export const unreachable = (): Problem =>
  new Problem(
    503,
    "unreachable",
    "The server could not be reached. Check your connection, then try again.",
  );

/** Turns a failure of the network into a `Problem`. */
export async function orUnreachable<T>(call: Promise<T>, signal?: AbortSignal): Promise<T> {
  try {
    return await call;
  } catch {
    signal?.throwIfAborted();
    throw unreachable();
  }
}

/** An address drops such a part, so that deleting the sheet `..` would delete its workbook. */
export function checkPath(path: string): void {
  if (!/\/\.{0,2}(\/|$)/.test(path)) return;
  throw new Problem(404, "invalid-id", "An id is empty, or only dots. Give one that is listed.");
}

/** Reads a refusal. A gateway in front of the API may send a page of its own instead. */
export function readProblem(status: number, body: string): Problem {
  try {
    const { code, detail, ...extra } = JSON.parse(body) as Partial<ProblemDocument>;
    if (code && detail) return new Problem(status, code, detail, extra);
  } catch {
    // Not JSON, so the status is all there is to tell.
  }
  const detail = `The server answered with status ${status}. Try again in a moment.`;
  return new Problem(status, "unexpected-answer", detail);
}

export const problemOf = async (response: Response, signal?: AbortSignal): Promise<Problem> =>
  readProblem(response.status, await orUnreachable(response.text(), signal));

/** What to tell the user about anything that was thrown. */
export const explain = (error: unknown): string =>
  error instanceof Problem
    ? error.detail
    : "Something did not load. Check your connection, then try again.";
