import type { UploadState, UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "../api/client.ts";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1000;
/** An instance that restarts misses a few requests, while the import carries on. */
const MOST_MISSES = 10;

const endStates: UploadState[] = ["waiting", "done", "failed", "cancelled"];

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
      const isRefusal = error instanceof Problem && error.status < 500;
      if (isRefusal || ++misses > MOST_MISSES) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
