import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Hooks } from "#shared/hooks.ts";
import { Problem } from "#shared/problem.ts";
import { logError } from "../runtime/invocation.ts";
import { settings } from "../settings.ts";

/** A hook that hangs would hold up every write to its workbook. */
const PATIENCE_MS = 10_000;

let loading: Promise<Hooks> | undefined;

/** A module that does not load fails the writes, since its rules must not be skipped. */
export async function ownerHooks(): Promise<Hooks> {
  const path = settings().CARTABLE_HOOKS;
  if (!path) return {};
  loading ??= import(pathToFileURL(resolve(path)).href) as Promise<Hooks>;
  return runHook("module", () => loading!);
}

/** Runs the owner's code. What it throws goes to the log, since it may hold secrets. */
export async function runHook<Result>(
  name: string,
  run: () => Result | Promise<Result>,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${PATIENCE_MS} ms.`)), PATIENCE_MS);
  });
  try {
    return await Promise.race([run(), overdue]);
  } catch (error) {
    if (error instanceof Problem) throw error;
    logError("hook-failed", error);
    throw new Problem(
      500,
      "hook-failed",
      `The site's hook (${name}) failed. Its owner can find the cause in the log.`,
    );
  } finally {
    clearTimeout(timer);
  }
}
