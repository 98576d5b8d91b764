import type { UploadState, UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "../api/client.ts";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1000;
/** An instance that restarts misses a few requests, while the import carries on. */
const MOST_MISSES = 10;

const endStates: UploadState[] = ["done", "failed", "cancelled"];

/** Asks after an upload, less often as time passes, and resolves to its last status. */
export async function followImport(
  api: ApiClient,
  id: string,
  onstatus: (status: UploadStatus) => void,
): Promise<UploadStatus> {
  let misses = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    try {
      const status = await api.upload(id);
      if (endStates.includes(status.state)) return status;
      onstatus(status);
      misses = 0;
    } catch (error) {
      const isRefusal = error instanceof Problem && error.status < 500;
      if (isRefusal || ++misses > MOST_MISSES) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
