import type { UploadState, UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "#client/client.ts";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1000;
const WAITING_PAUSE_MS = 3000;
/** An instance that restarts misses a few requests, while the import carries on. */
const MOST_MISSES = 10;

const endStates: UploadState[] = ["waiting", "done", "failed", "cancelled"];

const isRefusal = (error: unknown) => error instanceof Problem && error.status < 500;
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Asks after an upload, less often as time passes, until it ends or waits for approval. */
export async function followImport(
  api: ApiClient,
  id: string,
  onstatus: (status: UploadStatus) => void,
  signal?: AbortSignal,
): Promise<UploadStatus> {
  let misses = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    try {
      const status = await api.upload(id, signal);
      if (endStates.includes(status.state)) return status;
      onstatus(status);
      misses = 0;
    } catch (error) {
      signal?.throwIfAborted();
      if (isRefusal(error) || ++misses > MOST_MISSES) throw error;
    }
    await sleep(pause);
  }
}

/** Resolves once an import no longer waits, as another page may approve it, or on an abort. */
export async function decidedElsewhere(api: ApiClient, id: string, signal: AbortSignal) {
  while (!signal.aborted) {
    await sleep(WAITING_PAUSE_MS);
    // A question may stay open for days, and nobody reads a hidden page.
    if (document.hidden) continue;
    const isDecided = await api
      .upload(id, signal)
      .then(({ state }) => state !== "waiting", isRefusal);
    if (isDecided) return;
  }
}
