import type { Cell } from "#shared/values/cell.ts";

/** By column id. */
export type Cells = Readonly<Record<string, Cell>>;

export interface RowChange {
  readonly action: "add" | "edit" | "delete";
  /** The row's `_id`. A new row has none until it is saved. */
  readonly id?: number;
  /** What is written. A delete has nothing here. */
  readonly cells: Cells;
  /** What was there: the cells that an edit overwrites, or all of a deleted row's. */
  readonly old: Cells;
}

/** One write, which lands whole or not at all. Rows that a cascade takes are not listed. */
export interface EditEvent {
  readonly sheet: string;
  readonly cause: "edit" | "paste" | "undo" | "redo";
  readonly changes: readonly RowChange[];
}

export interface BeforeEditEvent extends EditEvent {
  /** A listener sets it to refuse the write. */
  cancel: boolean;
  /** Told to the user when the write is cancelled. */
  reason?: string;
}

export interface AfterEditEvent extends EditEvent {
  /** The workbook's version that the write made. */
  readonly version: number;
}

export interface EditEvents {
  /** Before rows are added, edited or deleted. The write waits for a promise that it returns. */
  onbeforeedit?: (event: BeforeEditEvent) => void | Promise<void>;
  onafteredit?: (event: AfterEditEvent) => void;
}
