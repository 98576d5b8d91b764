import { DetailedError, Upload } from "tus-js-client";
import type { ApiClient } from "../api/client.ts";
import { readProblem, unreachable } from "../api/problems.ts";

/** Small enough that a slow link ends a chunk within the function host's time limit. */
const CHUNK_BYTES = 4 * 1024 * 1024;
const RETRY_DELAYS_MS = [0, 1000, 3000, 5000, 10_000];

interface Sending {
  api: ApiClient;
  file: File;
  /** Without one, the file makes a new workbook. */
  workbook?: string;
  signal: AbortSignal;
  onprogress: (sentBytes: number) => void;
}

/** Sends a file by tus, and resolves to the upload's id. Aborting frees what the server holds. */
export function sendFile({ api, file, workbook, signal, onprogress }: Sending): Promise<string> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();

    const upload = new Upload(file, {
      endpoint: api.uploadEndpoint,
      headers: api.authorization,
      metadata: { filename: file.name, ...(workbook && { workbook }) },
      chunkSize: CHUNK_BYTES,
      retryDelays: RETRY_DELAYS_MS,
      storeFingerprintForResuming: false,
      onProgress: onprogress,
      onError: (error) => reject(problemOf(error)),
      onSuccess() {
        signal.removeEventListener("abort", cancel);
        resolve(upload.url?.split("/").at(-1) ?? "");
      },
    });

    function cancel() {
      // Should the server not hear of it, the upload expires there by itself.
      upload.abort(true).catch(() => undefined);
      reject(new DOMException("The upload was cancelled.", "AbortError"));
    }

    signal.addEventListener("abort", cancel);
    upload.start();
  });
}

function problemOf(error: Error) {
  const response = error instanceof DetailedError ? error.originalResponse : null;
  return response ? readProblem(response.getStatus(), response.getBody()) : unreachable();
}
