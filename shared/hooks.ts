import type { Caller } from "./api/access.ts";
import type { UploadOrigin, UploadStatus } from "./api/uploads.ts";
import type { Cell } from "./values/cell.ts";

export interface RowChange {
  action: "insert" | "update" | "delete";
  caller: Caller;
  workbook: string;
  sheet: string;
  /** The row's `_id`. */
  id: number;
  /** Every cell of the row by column id, as it was. Null for an insert. */
  old: Record<string, Cell> | null;
  /** Every cell of the row as it will be. Null for a delete. */
  values: Record<string, Cell> | null;
}

/** What every upload hook sees. */
export interface UploadEvent {
  id: string;
  origin: UploadOrigin;
  filename: string;
  /** In bytes. Null while a file that declared no length is still arriving. */
  size: number | null;
  /** The blob that gathers the bytes, as `container/name`. */
  temporaryName: string;
  /** Null for the inbox, feeds and drop boxes. */
  caller: Caller | null;
  /** Null where the upload is to make a new one, until it has. */
  workbook: string | null;
  /** The options that Cartable does not know, such as a form's fields. */
  fields: Record<string, string>;
  /** Sets the `message` of the upload's status. */
  setMessage(message: string): void;
}

export interface UploadStarting extends UploadEvent {
  /** Ends the upload as `cancelled`, and tells the client why. */
  cancel(reason: string): never;
}

export interface UploadChunk extends UploadStarting {
  bytes: Uint8Array;
  offset: number;
  /** Leaves these bytes to the hook: Cartable does not store them. */
  take(): void;
}

export type FileContent = string | Uint8Array | AsyncIterable<string | Uint8Array>;

export interface UploadFinishing extends UploadStarting {
  /** The whole file. Each call reads it from the start. */
  stream(): AsyncIterable<Uint8Array>;
  rename(filename: string): void;
  /** The content is read after the hook returns, and may be made from `stream()`. */
  replace(content: FileContent): void;
  /** Ends the upload as `done`, with nothing imported or kept. */
  discard(): void;
}

export interface UploadFinished extends UploadEvent, Pick<UploadStatus, "error" | "sheets"> {
  state: "done" | "failed" | "cancelled";
  /** The name under which the file was imported or kept. Null where it was neither. */
  finalName: string | null;
}

/** What the owner's hooks module may export. See docs/hooks.md. */
export interface Hooks {
  /** May alter `values` in place. It runs again if another writer gets in first. */
  beforeRowChange?(change: RowChange & { refuse(message: string): never }): void | Promise<void>;
  afterRowChange?(change: RowChange & { version: number }): void | Promise<void>;

  starting?(upload: UploadStarting): void | Promise<void>;
  /** Sees at most 4 MiB at a time, in order. After a resume it may see an offset again. */
  chunk?(upload: UploadChunk): void | Promise<void>;
  finishing?(upload: UploadFinishing): void | Promise<void>;
  finished?(upload: UploadFinished): void | Promise<void>;
}
