import type { UploadStatus } from "#shared/api/uploads.ts";
import type { ApiClient } from "../api/client.ts";
import { explain } from "../api/problems.ts";
import { followImport } from "./follow-import.ts";

/** One file on its way in. */
export class FileUpload {
  /** `rejected`: the server read the file and refused it. `interrupted`: another try may work. */
  phase = $state<"waiting" | "sending" | "importing" | "rejected" | "interrupted">("waiting");
  sentBytes = $state(0);
  status = $state.raw<UploadStatus>();
  failure = $state<string>();
  /** The server's id, once it has every byte. */
  id?: string;
  readonly cancellation = new AbortController();

  constructor(
    readonly file: File,
    readonly workbook: string | undefined,
    /** False for one of several files that were added together. */
    readonly cameAlone: boolean,
  ) {}

  get hasFailed(): boolean {
    return this.phase === "rejected" || this.phase === "interrupted";
  }
}

export interface UploadEvents {
  /** The upload stays listed until this settles. */
  ondone: (status: UploadStatus, upload: FileUpload) => Promise<void> | void;
  onfailed: (upload: FileUpload) => void;
}

/** Sends files one after another, and follows each until its import ends. */
export class UploadQueue {
  /** Those under way, and those that failed until they are removed. */
  uploads = $state.raw<FileUpload[]>([]);

  readonly #api: ApiClient;
  readonly #events: UploadEvents;
  #lastSend: Promise<unknown> = Promise.resolve();

  constructor(api: ApiClient, events: UploadEvents) {
    this.#api = api;
    this.#events = events;
  }

  /** True while closing the page would lose an upload. */
  get isSending(): boolean {
    return this.uploads.some(({ phase }) => phase === "waiting" || phase === "sending");
  }

  add(files: File[], workbook?: string): void {
    const added = files.map((file) => new FileUpload(file, workbook, files.length === 1));
    this.uploads = [...this.uploads, ...added];
    for (const upload of added) void this.start(upload);
  }

  /** Also retries. A file that has already arrived is not sent twice. */
  async start(upload: FileUpload): Promise<void> {
    upload.failure = undefined;
    try {
      upload.id ??= await this.#sendInTurn(upload);
      upload.phase = "importing";
      const status = await followImport(this.#api, upload.id, (now) => (upload.status = now));

      if (status.state === "done") {
        await this.#events.ondone(status, upload);
        this.remove(upload);
      } else {
        const cause = status.error?.detail ?? status.message ?? "The upload was cancelled.";
        this.#fail(upload, "rejected", cause);
      }
    } catch (error) {
      if (!upload.cancellation.signal.aborted) this.#fail(upload, "interrupted", explain(error));
    }
  }

  /** Cancels an upload that is still being sent. */
  remove(upload: FileUpload): void {
    upload.cancellation.abort();
    this.uploads = this.uploads.filter((other) => other !== upload);
  }

  #fail(upload: FileUpload, phase: "rejected" | "interrupted", cause: string): void {
    upload.phase = phase;
    upload.failure = cause;
    this.#events.onfailed(upload);
  }

  #sendInTurn(upload: FileUpload): Promise<string> {
    upload.phase = "waiting";
    const sent = this.#lastSend.then(async () => {
      // The tus client is large, and most visitors never upload.
      const { sendFile } = await import("./send-file.ts");
      upload.phase = "sending";
      return sendFile({
        api: this.#api,
        file: upload.file,
        workbook: upload.workbook,
        signal: upload.cancellation.signal,
        onprogress: (bytes) => (upload.sentBytes = bytes),
      });
    });
    this.#lastSend = sent.catch(() => undefined);
    return sent;
  }
}
