import { Problem } from "#shared/problem.ts";

const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 1_000;
/** Together they outlast the restart of a server. */
const RETRY_PAUSES_MS = [250, 1_000, 3_000, 5_000, 10_000];

export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason as Error);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Short work is noticed soon, and long work costs one request a second. */
export const pauseBeforePoll = (polls: number, signal?: AbortSignal): Promise<void> =>
  pause(Math.min(FIRST_POLL_MS * 1.5 ** polls, LONGEST_POLL_MS), signal);

const LONGEST_OUTAGE_PAUSE_MS = 5_000;

/** Told `true` when a request begins to wait for storage, and `false` when it no longer does. */
export type OutageListener = (isWaiting: boolean) => void;

/** Repeats a step for as long as the API says that its storage is down. */
export async function outlastOutage<T>(
  step: () => Promise<T>,
  listener: OutageListener,
  signal?: AbortSignal,
): Promise<T> {
  let waits = 0;
  try {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!(error instanceof Problem && error.code === "storage-unavailable")) throw error;
      }
      if (waits++ === 0) listener(true);
      await pause(Math.min(waits * 1_000, LONGEST_OUTAGE_PAUSE_MS), signal);
    }
  } finally {
    if (waits > 0) listener(false);
  }
}

const isPassing = (error: unknown): boolean =>
  error instanceof Problem && [429, 502, 503, 504].includes(error.status);

/** For a step of long work that is safe to repeat, so that one lost request does not waste it. */
export async function withRetries<T>(step: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await step();
    } catch (error) {
      const wait = RETRY_PAUSES_MS[tries];
      if (wait === undefined || !isPassing(error)) throw error;
      await pause(wait, signal);
    }
  }
}
