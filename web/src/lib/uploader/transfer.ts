import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "#client/client.ts";
import { browserRefusal, type UploadFailure } from "./failures.ts";
import type { FileUpload } from "./file-upload.svelte.ts";
import { withDefaults, type UploadLabels } from "./labels.ts";
import { sendFile } from "./send-file.ts";
import { SpeedMeter } from "./speed-meter.ts";

/** A stalled line reports no progress, yet its speed must be seen to fall. */
const MEASURE_EVERY_MS = 500;
const MESSAGE_EVERY_MS = 5000;
const GONE_STATUSES = [404, 410];

export interface Transfer {
  api: ApiClient;
  upload: FileUpload;
  fields: Record<string, string>;
  labels?: Partial<UploadLabels>;
  signal: AbortSignal;
  onaccepted: () => void;
  onprogress: () => void;
}

/** Sends whatever the server still lacks of a file, and says how that ended. */
export async function transferFile(
  transfer: Transfer,
): Promise<"arrived" | "needs-file" | UploadFailure> {
  const { upload } = transfer;
  const known = await statusToGoOnFrom(transfer);
  upload.id = known?.id;
  upload.status = known;
  upload.sentBytes = known?.offset ?? 0;
  if (known && known.state !== "uploading") return "arrived";
  if (!upload.file) return "needs-file";

  const refusal = await localRefusal(upload.file, transfer);
  if (refusal) return refusal;
  try {
    await sendMeasured(upload.file, transfer);
    return "arrived";
  } catch (error) {
    // To the tus client, a file that changed on disk looks like a lost connection.
    const cause = await localRefusal(upload.file, transfer);
    if (cause) return cause;
    throw error;
  }
}

/** Nothing where the upload has expired or ended badly, so that it must start again. */
async function statusToGoOnFrom({ api, upload, signal }: Transfer) {
  if (!upload.id) return undefined;
  try {
    const status = await api.upload(upload.id, signal);
    // One that ended while no page was open has yet to show how.
    if (upload.phase === "checking") return status;
    return status.state === "failed" || status.state === "cancelled" ? undefined : status;
  } catch (error) {
    if (error instanceof Problem && GONE_STATUSES.includes(error.status)) return undefined;
    throw error;
  }
}

async function localRefusal(file: File, transfer: Transfer): Promise<UploadFailure | undefined> {
  const labels = withDefaults(transfer.labels);
  // The names are written into a header as they are, between spaces and commas.
  const badField = Object.keys(transfer.fields).find((name) => !/^[!-+\--~]+$/.test(name));
  if (badField !== undefined) return browserRefusal("invalid-field", labels.invalidField(badField));

  try {
    await file.slice(0, 1).arrayBuffer();
    return undefined;
  } catch {
    return browserRefusal("unreadable-file", labels.unreadable);
  }
}

async function sendMeasured(file: File, transfer: Transfer): Promise<void> {
  const { api, upload, fields, signal } = transfer;
  const { workbook, options, askBeforeReplacing } = upload.destination;
  const meter = new SpeedMeter();
  const timers = [
    setInterval(() => {
      upload.bytesPerSecond = meter.measure(upload.sentBytes, performance.now());
    }, MEASURE_EVERY_MS),
    setInterval(() => fetchMessage(transfer), MESSAGE_EVERY_MS),
  ];

  try {
    await sendFile({
      api,
      file,
      workbook,
      options: {
        ...fields,
        ...options,
        ...(askBeforeReplacing && { preview: "true" }),
        batch: upload.batch.id,
      },
      resume: upload.id,
      signal,
      keepOnAbort: true,
      onaccepted(id) {
        upload.id = id;
        transfer.onaccepted();
        fetchMessage(transfer);
      },
      onprogress(sentBytes) {
        if (signal.aborted) return;
        upload.sentBytes = sentBytes;
        transfer.onprogress();
      },
    });
  } finally {
    timers.forEach(clearInterval);
  }
}

/** What the hooks say meanwhile is in the status, not in the answers of tus. */
function fetchMessage({ api, upload, signal }: Transfer): void {
  if (!upload.id) return;
  api.upload(upload.id, signal).then(
    (status) => (upload.status = status),
    // The sending itself reports a server that does not answer.
    () => undefined,
  );
}
