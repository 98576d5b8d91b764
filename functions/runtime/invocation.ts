import { AsyncLocalStorage } from "node:async_hooks";
import type { InvocationContext } from "@azure/functions";
import { settings } from "../settings.ts";

type Facts = Record<string, string | number | undefined>;

interface Invocation {
  context: InvocationContext;
  transactions: number;
  facts: Facts;
}

const current = new AsyncLocalStorage<Invocation>();

/** Runs a trigger's work, so that its logs and storage transactions are attributed to it. */
export async function invoke<T>(context: InvocationContext, work: () => Promise<T>): Promise<T> {
  const invocation: Invocation = { context, transactions: 0, facts: {} };
  const start = performance.now();
  try {
    return await current.run(invocation, work);
  } finally {
    if (settings().CARTABLE_LOG_REQUESTS) logRun(invocation, performance.now() - start);
  }
}

function logRun({ context, transactions, facts }: Invocation, ms: number): void {
  const { invocationId: requestId, functionName: trigger } = context;
  const line = { event: "ran", requestId, trigger, ...facts, ms: Math.round(ms), transactions };
  context.info(JSON.stringify(line));
}

/** Adds to the line that is logged when the work ends. Never give it a query, a header or a cell. */
export function describeRun(facts: Facts): void {
  const invocation = current.getStore();
  if (invocation) Object.assign(invocation.facts, facts);
}

export function countTransaction(): void {
  const invocation = current.getStore();
  if (invocation) invocation.transactions++;
}

export const transactionCount = (): number => current.getStore()?.transactions ?? 0;

/** A message may quote a signed link, a feed's address with its key, or a header. */
export const withoutSecrets = (text: string): string =>
  text
    .replace(/(?<=\bhttps?:\/\/)[^\s/@]+@/gi, "…@")
    .replace(/(\bhttps?:\/\/[^\s?]+\?)\S+/gi, "$1…")
    .replace(/\b(Bearer|Basic) +[\w.~+/=-]{8,}/g, "$1 …");

/** Logs one line of JSON. An SDK error holds its request's headers, so only the stack is kept. */
export function logError(event: string, error: unknown): void {
  const context = current.getStore()?.context;
  const cause = withoutSecrets(error instanceof Error ? String(error.stack) : String(error));
  (context ?? console).error(JSON.stringify({ event, requestId: context?.invocationId, cause }));
}
