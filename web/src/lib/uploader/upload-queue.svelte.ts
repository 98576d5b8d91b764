import type { UploadLimits, UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient } from "#client/client.ts";
import { importFailure, requestFailure, type UploadFailure } from "./failures.ts";
import { FileUpload, type Destination, type UploadPhase } from "./file-upload.svelte.ts";
import { decidedElsewhere, followImport } from "./follow-import.ts";
import { progressOf } from "./progress.ts";
import type { UploadSettings } from "./settings.ts";
import { UploadMemory } from "./upload-memory.ts";

const DEFAULT_CONCURRENCY = 3;

/** Sends files a few at a time, and follows each until its import ends. */
export class UploadQueue {
  /** In the order that they came. One that has ended stays until it is removed. */
  uploads = $state.raw<FileUpload[]>([]);

  readonly #memory: UploadMemory;

  constructor(
    readonly api: ApiClient,
    readonly settings: UploadSettings = {},
  ) {
    this.#memory = new UploadMemory(api.uploadEndpoint);
  }

  /** True while closing the page would interrupt an upload. */
  get isSending(): boolean {
    return this.uploads.some(({ isOnItsWay }) => isOnItsWay);
  }

  /** The uploads to a workbook, or without it those that make a new one. */
  uploadsTo(workbook: string | undefined): FileUpload[] {
    return this.uploads.filter(({ destination }) => destination.workbook === workbook);
  }

  /** The server's limits, tightened by the settings. */
  async limits(): Promise<UploadLimits> {
    const { limits } = this.settings;
    const [{ strictest }, server] = await Promise.all([
      import("./limits.ts"),
      // The server checks again, so files can go on without its figures.
      this.api.uploadLimits().catch(() => undefined),
    ]);
    return strictest(server, limits);
  }

  /** Takes the files of one choice. One that was left unfinished carries on. */
  async add(files: File[], destination: Destination = {}): Promise<void> {
    const batch = { id: crypto.getRandomValues(new Uint32Array(3)).join("-"), size: files.length };
    const added: FileUpload[] = [];

    for (const file of files) {
      const unfinished = this.uploads.find((upload) => upload.awaits(file, destination));
      const upload = unfinished ?? new FileUpload(file, destination, batch);
      upload.file = file;
      if (unfinished) this.start(upload);
      else if (this.settings.onselect?.(upload) !== false) added.push(upload);
    }
    this.uploads = [...this.uploads, ...added];
    await this.#check(added);
  }

  /** Lists the uploads that an earlier page left unfinished. */
  restore(workbook: string | undefined): void {
    this.#memory.adopt(workbook, (remembered) => {
      const upload = new FileUpload(remembered, remembered.destination, remembered.batch);
      upload.id = remembered.id;
      upload.isAccepted = true;
      this.uploads = [...this.uploads, upload];
      void this.#send(upload, "checking");
    });
  }

  /** Also resumes and retries. What the server already has is not sent twice. */
  start(upload: FileUpload): void {
    if (!upload.canStart) return;
    upload.enter("queued");
    this.#fillPlaces();
  }

  pause(upload: FileUpload): void {
    if (!upload.isOnItsWay) return;
    upload.enter("paused");
    this.#fillPlaces();
  }

  /** Lets an import that is waiting go ahead. */
  async approve(upload: FileUpload): Promise<void> {
    if (upload.phase === "waiting") await this.#follow(upload, (id) => this.api.approveUpload(id));
  }

  async cancel(upload: FileUpload): Promise<void> {
    if (upload.hasEnded) return;
    if (upload.phase === "importing" || upload.phase === "waiting") {
      // It may be too late, so the server has the last word.
      await this.#follow(upload, (id) => this.api.rejectUpload(id));
    } else {
      this.#abandon(upload);
      this.#markCancelled(upload);
    }
  }

  /** Takes an upload that has ended off the list. */
  remove(upload: FileUpload): void {
    if (!upload.hasEnded) return;
    if (upload.sentBytes < upload.size) this.#abandon(upload);
    this.#memory.forget(upload.id);
    this.uploads = this.uploads.filter((other) => other !== upload);
  }

  /** Stops all work, and leaves what is unfinished for another queue to restore. */
  close(): void {
    for (const upload of this.uploads) if (!upload.hasEnded) upload.enter("interrupted");
    this.#memory.release();
  }

  async #check(added: FileUpload[]): Promise<void> {
    const refusals = await Promise.all([import("./limits.ts"), this.limits()]).then(
      ([{ refusalsOf }, limits]) => refusalsOf(added, limits, this.settings.labels),
      (error: unknown) => added.map(() => requestFailure(error)),
    );
    for (const [index, upload] of added.entries()) {
      const refusal = refusals[index];
      if (upload.phase !== "checking") continue;
      upload.isAccepted = !refusal;
      if (refusal) this.#fail(upload, refusal);
      else upload.enter(this.settings.autoStart === false ? "ready" : "queued");
    }
    this.#fillPlaces();
  }

  #fillPlaces(): void {
    const inPhase = (phase: UploadPhase) => this.uploads.filter((one) => one.phase === phase);
    const places = Math.max(this.settings.concurrency ?? DEFAULT_CONCURRENCY, 1);
    for (const upload of inPhase("queued")) {
      if (inPhase("sending").length >= places) return;
      if (upload.phase === "queued") void this.#send(upload, "sending");
    }
  }

  async #send(upload: FileUpload, phase: "checking" | "sending"): Promise<void> {
    const signal = upload.enter(phase);
    const earlierId = upload.id;
    try {
      // The tus client is large, and most visitors never upload.
      const { transferFile } = await import("./transfer.ts");
      signal.throwIfAborted();
      if (upload.file) this.settings.onsend?.(upload);
      const { fields = {}, labels } = this.settings;
      const outcome = await transferFile({
        api: this.api,
        upload,
        fields: typeof fields === "function" ? fields(upload) : fields,
        labels,
        signal,
        onaccepted: () => this.#memory.remember(upload),
        onprogress: () => this.#reportProgress(upload),
      });
      signal.throwIfAborted();

      if (outcome === "arrived") void this.#follow(upload);
      else if (outcome === "needs-file") upload.enter("interrupted");
      else this.#fail(upload, outcome);
    } catch (error) {
      if (!signal.aborted) this.#fail(upload, requestFailure(error));
    }
    if (upload.id !== earlierId) this.#memory.forget(earlierId);
    this.#fillPlaces();
  }

  #reportProgress(upload: FileUpload): void {
    this.settings.onprogress?.(upload, {
      file: progressOf([upload]),
      total: progressOf(this.uploadsTo(upload.destination.workbook)),
    });
  }

  async #follow(upload: FileUpload, request?: (id: string) => Promise<void>): Promise<void> {
    const id = upload.id!;
    const signal = upload.enter("importing");
    upload.sentBytes = upload.size;
    let status: UploadStatus;
    try {
      await request?.(id).catch(ignoreConflict);
      status = await followImport(this.api, id, (now) => (upload.status = now), signal);
    } catch (error) {
      if (!signal.aborted) this.#fail(upload, requestFailure(error));
      return;
    }
    if (!signal.aborted) this.#settle(upload, status);
  }

  #settle(upload: FileUpload, status: UploadStatus): void {
    upload.status = status;
    if (status.state === "waiting") return void this.#awaitApproval(upload, status);

    this.#memory.forget(upload.id);
    if (status.state === "done") {
      upload.enter("done");
      this.settings.ondone?.(upload, status);
    } else if (status.error) {
      this.#fail(upload, importFailure(status.error));
    } else {
      this.#markCancelled(upload);
    }
  }

  async #awaitApproval(upload: FileUpload, status: UploadStatus): Promise<void> {
    const signal = upload.enter("waiting");
    // A file that is no table has no report, and changes no sheet.
    const addsOnly = (status.report?.sheets ?? []).every((one) => one.difference?.isNewSheet);
    if (addsOnly && upload.destination.askBeforeReplacing) return this.approve(upload);

    this.settings.onwaiting?.(upload, status);
    await decidedElsewhere(this.api, status.id, signal);
    if (!signal.aborted) await this.#follow(upload);
  }

  #fail(upload: FileUpload, failure: UploadFailure): void {
    upload.enter("failed");
    upload.failure = failure;
    this.settings.onerror?.(upload, failure);
  }

  #markCancelled(upload: FileUpload): void {
    upload.enter("cancelled");
    this.settings.oncancel?.(upload);
    this.#fillPlaces();
  }

  /** Frees the bytes that have arrived. Should the server not hear of it, they expire there. */
  #abandon(upload: FileUpload): void {
    if (upload.id) this.api.rejectUpload(upload.id).catch(() => undefined);
    this.#memory.forget(upload.id);
    upload.id = undefined;
    upload.status = undefined;
  }
}

/** The upload has moved on meanwhile, and its status says where to. */
function ignoreConflict(error: unknown): void {
  if (!(error instanceof Problem && error.status === 409)) throw error;
}
