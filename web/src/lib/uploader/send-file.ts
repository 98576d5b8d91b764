import { DetailedError, Upload } from "tus-js-client";
import type { ApiClient } from "#client/client.ts";
import { readProblem, unreachable } from "#client/problems.ts";
import { pause } from "#client/waiting.ts";

/** Small enough that a slow link ends a chunk within the function host's time limit. */
const CHUNK_BYTES = 4 * 1024 * 1024;
const RETRY_DELAYS_MS = [0, 1000, 3000, 5000, 10_000];
const OUTAGE_PAUSE_MS = 1000;

interface Sending {
  api: ApiClient;
  file: File;
  /** Without one, the file makes a new workbook. */
  workbook?: string;
  /** Further upload options, and extra fields. */
  options?: Record<string, string>;
  /** The id of an unfinished upload of this very file, to carry on with. */
  resume?: string;
  signal: AbortSignal;
  /** Leaves what has arrived on the server, so that an abort is a pause. */
  keepOnAbort?: boolean;
  /** The server has given the upload an id, or has found the one to resume. */
  onaccepted?: (id: string) => void;
  onprogress: (sentBytes: number) => void;
}

/** Sends a file by tus, and resolves to the upload's id. Aborting frees what the server holds. */
export function sendFile(sending: Sending): Promise<string> {
  const { api, file, workbook, options, resume, signal } = sending;

  return new Promise((resolve, reject) => {
    signal.throwIfAborted();

    const upload = new Upload(file, {
      ...(resume
        ? { uploadUrl: `${api.uploadEndpoint}/${encodeURIComponent(resume)}` }
        : { endpoint: api.uploadEndpoint }),
      // A long upload outlasts a token.
      onBeforeRequest(request) {
        for (const header of Object.entries(api.authorization)) request.setHeader(...header);
      },
      metadata: { ...options, filename: file.name, ...(workbook && { workbook }) },
      chunkSize: CHUNK_BYTES,
      retryDelays: RETRY_DELAYS_MS,
      storeFingerprintForResuming: false,
      onUploadUrlAvailable() {
        // With an endpoint, the client answers any failed HEAD, even a 503, by starting from zero.
        upload.options.endpoint = null;
        if (signal.aborted) abort(true);
        else sending.onaccepted?.(idOf(upload));
      },
      onProgress: (sentBytes) => sending.onprogress(sentBytes),
      onShouldRetry: (error) => !isOutage(error) && mayPass(error),
      onError(error) {
        if (isOutage(error)) carryOnAfterOutage().catch(reject);
        else reject(problemOf(error));
      },
      onSuccess() {
        signal.removeEventListener("abort", stop);
        resolve(idOf(upload));
      },
    });

    // Should the server not hear of it, the upload expires there by itself.
    const abort = (terminates: boolean) => void upload.abort(terminates).catch(() => undefined);

    async function carryOnAfterOutage() {
      await pause(OUTAGE_PAUSE_MS, signal);
      // The client holds this back until storage answers.
      await api.send("/health", { signal });
      signal.throwIfAborted();
      upload.start();
    }

    function stop() {
      // A creation that was cut off could not be taken back, and would hold a place in its batch.
      if (upload.url ?? resume) abort(!sending.keepOnAbort);
      else upload.options.retryDelays = null;
      reject(new DOMException("The upload was stopped.", "AbortError"));
    }

    signal.addEventListener("abort", stop);
    upload.start();
  });
}

const idOf = ({ url }: Upload) => url?.split("/").at(-1) ?? "";

const responseOf = (error: Error) =>
  error instanceof DetailedError ? error.originalResponse : null;

/** Told by its header, since the answer to a HEAD has no body. */
function isOutage(error: Error): boolean {
  const response = responseOf(error);
  return response?.getStatus() === 503 && Boolean(response.getHeader("Retry-After"));
}

/** After a 409, the next try asks for the offset. */
function mayPass(error: Error): boolean {
  const status = responseOf(error)?.getStatus() ?? 0;
  return navigator.onLine && (status < 400 || status === 409 || status >= 500);
}

function problemOf(error: Error) {
  const response = responseOf(error);
  return response ? readProblem(response.getStatus(), response.getBody()) : unreachable();
}
