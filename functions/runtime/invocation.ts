import { AsyncLocalStorage } from "node:async_hooks";
import type { InvocationContext } from "@azure/functions";

interface Invocation {
  context: InvocationContext;
  transactions: number;
}

const current = new AsyncLocalStorage<Invocation>();

/** Runs a trigger's work, so that its logs and storage transactions are attributed to it. */
export const invoke = <T>(context: InvocationContext, work: () => Promise<T>): Promise<T> =>
  current.run({ context, transactions: 0 }, work);

export function countTransaction(): void {
  const invocation = current.getStore();
  if (invocation) invocation.transactions++;
}

export const transactionCount = (): number => current.getStore()?.transactions ?? 0;

/** Logs one line of JSON. An SDK error holds its request's headers, so only the stack is kept. */
export function logError(event: string, error: unknown): void {
  const context = current.getStore()?.context;
  const cause = error instanceof Error ? error.stack : String(error);
  (context ?? console).error(JSON.stringify({ event, requestId: context?.invocationId, cause }));
}
