import { Problem } from "#client/index.ts";
import { errorCode, errorMessage, UserError } from "../local/errors.ts";
import { jsonText, printableLines } from "./text.ts";

export const exitCodes = {
  failed: 1,
  usage: 2,
  denied: 3,
  notFound: 4,
  unavailable: 5,
} as const;

/** The command line, or the environment, is wrong. */
export class UsageError extends UserError {}

/** A shorter one could be any word of a message. */
const SHORTEST_SECRET = 8;

function exitCodeOf(error: unknown): number {
  if (error instanceof UsageError) return exitCodes.usage;
  if (!(error instanceof Problem)) return exitCodes.failed;
  if (error.status === 401 || error.status === 403) return exitCodes.denied;
  if (error.status === 404) return exitCodes.notFound;
  return error.status === 429 || error.status >= 500 ? exitCodes.unavailable : exitCodes.failed;
}

function adviceOn({ status, code }: Problem): string | undefined {
  if (code === "unreachable" || code === "unexpected-answer") {
    return "Check that CARTABLE_URL is the address of a running Cartable's API.";
  }
  if (process.env.CARTABLE_KEY) return status === 401 ? "Check CARTABLE_KEY." : undefined;
  return status === 401 || status === 404 ? "CARTABLE_KEY is not set." : undefined;
}

function describe(error: unknown): { status?: number; code: string; detail: string } {
  if (error instanceof Problem) {
    const { status, code, detail, extra } = error;
    return { ...extra, status, code, detail: [detail, adviceOn(error)].join(" ").trim() };
  }
  if (error instanceof UsageError) return { code: "usage", detail: error.message };
  const isExpected = error instanceof UserError || typeof errorCode(error) === "string";
  const trace = !isExpected && error instanceof Error ? error.stack : undefined;
  return { code: "failed", detail: trace ?? errorMessage(error) };
}

/** A message may repeat an argument, and a key can be pasted there by mistake. */
function withoutKey(text: string): string {
  const key = process.env.CARTABLE_KEY?.trim() ?? "";
  return key.length < SHORTEST_SECRET ? text : text.replaceAll(key, "[key]");
}

export function fail(error: unknown, asJson: boolean): void {
  const failure = describe(error);
  // Only the command's own messages have lines. A line break in a user's text could forge one.
  const text = error instanceof Problem ? failure.detail.replace(/\n/g, " ") : failure.detail;
  process.stderr.write(`${withoutKey(asJson ? jsonText(failure) : printableLines(text))}\n`);
  process.exitCode = exitCodeOf(error);
}
