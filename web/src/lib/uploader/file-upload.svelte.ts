import type { UploadStatus } from "#shared/api/uploads.ts";
import type { UploadFailure } from "./failures.ts";

export type UploadPhase =
  /** Being compared with the limits. */
  | "checking"
  /** Starts when it is told to. */
  | "ready"
  /** Starts when its turn comes. */
  | "queued"
  | "sending"
  | "paused"
  /** Partly sent before a reload. A browser cannot reopen a file, so it must be chosen again. */
  | "interrupted"
  | "importing"
  /** Would change sheets that exist, and needs approval. */
  | "waiting"
  | "done"
  | "failed"
  | "cancelled";

/** All that tells one file from another without reading it. */
export type FileIdentity = Pick<File, "name" | "size" | "lastModified">;

export interface Destination {
  /** Without one, each file makes a new workbook. */
  workbook?: string;
  /** Upload options, such as `sheet` or `nameTaken`. */
  options?: Record<string, string>;
  /** Holds back an import that would change an existing sheet, until it is approved. */
  askBeforeReplacing?: boolean;
}

/** The files of one choice, drop or paste. */
export interface Batch {
  id: string;
  size: number;
}

/** One file on its way in. Its queue changes it, and everything else only reads it. */
export class FileUpload {
  phase = $state<UploadPhase>("checking");
  sentBytes = $state(0);
  /** Known only while sending, once there has been time to measure. */
  bytesPerSecond = $state<number>();
  status = $state.raw<UploadStatus>();
  failure = $state.raw<UploadFailure>();
  /** Absent after a reload, until the same file is chosen again. */
  file = $state.raw<File>();
  /** The server's id, once it has given one. */
  id?: string;
  /** Whether it has passed the limits. */
  isAccepted = false;

  readonly name: string;
  readonly size: number;
  readonly lastModified: number;
  #attempt = new AbortController();

  constructor(
    { name, size, lastModified }: FileIdentity,
    readonly destination: Destination,
    readonly batch: Batch,
  ) {
    this.name = name;
    this.size = size;
    this.lastModified = lastModified;
  }

  get hasEnded(): boolean {
    return this.phase === "done" || this.phase === "failed" || this.phase === "cancelled";
  }

  get isOnItsWay(): boolean {
    return this.phase === "queued" || this.phase === "sending";
  }

  get canStart(): boolean {
    if (!this.isAccepted) return false;
    if (this.phase === "failed") return this.failure?.canRetry === true;
    return (
      this.phase === "ready" ||
      this.phase === "paused" ||
      this.phase === "cancelled" ||
      (this.phase === "interrupted" && this.file !== undefined)
    );
  }

  /** Whether choosing this file should carry this upload on, rather than make another. */
  awaits(file: FileIdentity, { workbook }: Destination): boolean {
    const isHalted = this.phase === "interrupted" || this.phase === "paused";
    return (
      (isHalted || (this.failure?.by === "network" && this.canStart)) &&
      workbook === this.destination.workbook &&
      file.name === this.name &&
      file.size === this.size &&
      file.lastModified === this.lastModified
    );
  }

  /** Stops the work of the phase before. The signal aborts when this one is left in turn. */
  enter(phase: UploadPhase): AbortSignal {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.phase = phase;
    this.bytesPerSecond = undefined;
    this.failure = undefined;
    return this.#attempt.signal;
  }
}
