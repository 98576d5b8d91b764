// How long to wait for storage. The SDKs' own retries are off: they pause for up to 12 seconds,
// set no deadline, and give up on an answer that is cut short or on a busy reply inside a batch.
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { StorageUnavailable, translate } from "./errors.ts";

interface Patience {
  /** Before each further try. */
  pausesMs: readonly number[];
  /** How long one try may take. */
  tryMs: number;
  /** How long it may take while no other call is answered either. */
  silenceMs: number;
  /** No further try begins after this long. */
  totalMs: number;
}

/** Someone is waiting, and is better served by a 503. */
const OF_REQUESTS: Patience = {
  pausesMs: [25, 100, 300, 800],
  tryMs: 30_000,
  silenceMs: 8_000,
  totalMs: 5_000,
};

/** A job that gives up starts again from its beginning. */
const OF_JOBS: Patience = {
  pausesMs: [25, 100, 300, 1_000, 2_000, 4_000, 8_000, 15_000],
  tryMs: 60_000,
  silenceMs: 60_000,
  totalMs: 150_000,
};

const TICK_MS = 500;

const chosen = new AsyncLocalStorage<Patience>();
const patience = (): Patience => chosen.getStore() ?? OF_JOBS;

/** Runs work that a caller waits for, so that storage is given up on within seconds. */
export const inHaste = <T>(work: () => T): T => chosen.run(OF_REQUESTS, work);

/** Tells storage that is slow under load from storage that is gone. */
let answers = 0;

/** Waits in ticks and not by the clock, so that time which this process spent computing is free. */
export function withDeadline<T>(wait: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const { tryMs, silenceMs } = patience();
  const controller = new AbortController();
  let [waited, silent, heard] = [0, 0, answers];
  let ticker: NodeJS.Timeout;
  return new Promise<T>((resolve, reject) => {
    ticker = setInterval(() => {
      waited += TICK_MS;
      silent = heard === answers ? silent + TICK_MS : 0;
      heard = answers;
      if (waited < tryMs && silent < silenceMs) return;
      reject(new StorageUnavailable(`Storage gave no answer in ${waited} ms.`));
      controller.abort();
    }, TICK_MS);
    wait(controller.signal)
      .finally(() => {
        if (!controller.signal.aborted) answers++;
      })
      .then(resolve, reject);
  }).finally(() => clearInterval(ticker));
}

/** Gives a function that pauses before the next try, or throws if there is to be none. */
export function backOff(): (error: unknown) => Promise<void> {
  const { pausesMs, totalMs } = patience();
  const start = performance.now();
  let failures = 0;
  return async (cause) => {
    const error = translate(cause);
    const pause = pausesMs[failures++];
    const isSpent = pause === undefined || performance.now() - start > totalMs;
    if (isSpent || !(error instanceof StorageUnavailable)) throw error;
    await sleep(pause * (0.5 + Math.random()));
  };
}
