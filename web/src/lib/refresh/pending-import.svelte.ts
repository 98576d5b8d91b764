import type { ImportChoices } from "#shared/api/import-choices.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import type { ApiClient } from "#client/client.ts";
import { explain } from "#client/problems.ts";
import { followImport } from "../uploader/follow-import.ts";

export interface ImportEvents {
  /** It has come to wait for approval, has been rejected or has failed. */
  onsettled: () => Promise<void>;
  /** The sheet shows the new data. */
  ondone: (status: UploadStatus) => Promise<void>;
}

interface Stage {
  text: string;
  fraction?: number;
}

/**
 * An import from its start, through its preview, to the switch. It outlives the dialog that shows
 * it, so that closing that loses nothing which the server already has.
 */
export class PendingImport {
  /** Set while there is something to wait for. */
  stage = $state.raw<Stage>();
  /** Set while the import waits for approval. */
  preview = $state.raw<UploadStatus>();
  failure = $state<string>();
  isSending = $state(false);

  readonly #api: ApiClient;
  readonly #events: ImportEvents;
  readonly #sending = new AbortController();

  constructor(api: ApiClient, events: ImportEvents, waiting?: UploadStatus) {
    this.#api = api;
    this.#events = events;
    this.preview = waiting;
  }

  get hasStarted(): boolean {
    return (this.stage ?? this.preview ?? this.failure) !== undefined;
  }

  send(file: File, workbook: string, options: Record<string, string>): Promise<void> {
    const text = `Uploading ${file.name}`;
    return this.#run(text, `Reading ${file.name}`, async () => {
      const { sendFile } = await import("../uploader/send-file.ts");
      this.isSending = true;
      return sendFile({
        api: this.#api,
        file,
        workbook,
        options: { ...options, preview: "true" },
        signal: this.#sending.signal,
        onprogress: (bytes) => (this.stage = { text, fraction: bytes / Math.max(file.size, 1) }),
      }).finally(() => (this.isSending = false));
    });
  }

  /** Reads an earlier upload's original with other choices. */
  reread({ id, filename }: UploadStatus, choices: ImportChoices): Promise<void> {
    const text = `Reading ${filename} again`;
    return this.#run(text, text, async () => {
      const started = await this.#api.reimport(id, { choices, preview: true });
      return started.id;
    });
  }

  /** Reads it again and switches at once, unless that would cost more than the correction. */
  async correct(upload: UploadStatus, choices: ImportChoices): Promise<void> {
    await this.reread(upload, choices);
    const isPlain = this.preview?.report?.sheets.every(
      ({ difference }) =>
        difference?.conflictCount === 0 && difference.rows.added === difference.rows.removed,
    );
    if (this.preview && isPlain) await this.approve(this.preview);
  }

  approve({ id }: UploadStatus): Promise<void> {
    const text = "Switching to the new data";
    return this.#run(text, text, () => this.#api.approveUpload(id).then(() => id));
  }

  async reject({ id }: UploadStatus): Promise<void> {
    await this.#api.rejectUpload(id);
    await this.#events.onsettled();
  }

  stopSending(): void {
    this.#sending.abort();
  }

  /** Goes back to before the start. */
  reset(): void {
    this.preview = undefined;
    this.failure = undefined;
  }

  /** `start` resolves to the id of the upload to follow. */
  async #run(starting: string, following: string, start: () => Promise<string>): Promise<void> {
    this.failure = undefined;
    this.stage = { text: starting };
    try {
      const id = await start();
      this.stage = { text: following };
      const status = await followImport(this.#api, id, ({ progress }) => {
        this.stage = { text: following, fraction: progress ?? undefined };
      });
      await this.#conclude(status);
    } catch (error) {
      this.failure = explain(error);
    } finally {
      this.stage = undefined;
    }
  }

  async #conclude(status: UploadStatus): Promise<void> {
    if (status.state === "done" && status.report) {
      await this.#events.ondone(status);
      return;
    }
    this.preview = status.state === "waiting" ? status : undefined;
    if (!this.preview) this.failure = failureOf(status);
    await this.#events.onsettled();
  }
}

export function failureOf({ error, message, file }: UploadStatus): string {
  if (file) return "This file holds no table. It was kept among the workbook's files.";
  return error?.detail ?? message ?? "The import was cancelled.";
}
