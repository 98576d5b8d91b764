import type { LucideIcon } from "@lucide/svelte";
import type { Snippet } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ApiClient } from "#client/client.ts";
import type { EditEvents } from "../editing/edit-events.ts";

/*
 * Where the reader may edit, the grid loads editing/GridEditing.svelte and mounts it in its bottom
 * bar with `{ grid: GridPort }`. That component draws its own buttons and dialogs, and calls
 * `grid.attach`. Every member of both interfaces is read reactively.
 */

/** `"new"` is the add-row line. */
export type RowKey = number | "new";

export interface CellAddress {
  rowId: RowKey;
  /** The column's id. */
  column: string;
}

/** Laid over a cell, in a pinned row and in its copy alike. */
export interface CellOverlay {
  /** Shown in place of the stored value, unless it is `undefined`. */
  value?: Cell;
  /** `default` is a value that the add-row line has filled in by itself. */
  state?: "saving" | "failed" | "invalid" | "default";
  /** Shown as the cell's tooltip, and under the grid while the cell is active. */
  message?: string;
}

export interface GridCommand {
  label: string;
  icon: LucideIcon;
  destructive?: boolean;
  run: () => void;
}

export interface EditingHooks {
  /** The cell that holds the editor. Its row keeps its place for as long as this is set. */
  readonly editing: CellAddress | undefined;
  /**
   * Drawn in that cell, which is positioned and does not clip. The grid ignores the keys and
   * clicks that come from inside it.
   */
  readonly editor: Snippet<[CellAddress]>;
  /** Whether there is an add-row line under the headings. Its cells show their overlays. */
  readonly canAdd: boolean;
  /** A click on the plus sign at the start of the add-row line. */
  onadd(): void;
  overlay(rowId: RowKey, column: string): CellOverlay | undefined;
  /** First refusal of a key on any cell or heading. True means that it was taken. */
  onkeydown(event: KeyboardEvent): boolean;
  onpaste(event: ClipboardEvent): void;
  /** Called after the grid has copied the selection. */
  oncut(): void;
  /** `column` is undefined on the row's number. */
  ondoubleclick(rowId: RowKey, column: string | undefined): void;
  /** A click or a tap on a cell, after it has become the active one. */
  onclick?(cell: CellAddress, wasActive: boolean): void;
  /** For the action strip and the row's menu, such as edit and delete. */
  rowCommands(row: Row): GridCommand[];
  /** For the header menu, such as "Column settings" and "Add column". */
  columnCommands(column: Column): GridCommand[];
}

export interface SelectedRange {
  rows: Row[];
  columns: Column[];
}

export interface PasteTarget extends SelectedRange {
  /** Whether what runs past `rows` may become new rows. It may not among the pins or in a group. */
  mayGrow: boolean;
}

export interface GridPort {
  readonly api: ApiClient;
  readonly workbook: Workbook;
  readonly sheet: Sheet;
  /** The sheet's columns that are on show, from left to right. */
  readonly columns: readonly Column[];
  readonly newRowCells: Readonly<Record<string, Cell>>;
  /**
   * Undefined on a heading, a group or the summary. `column` is undefined on a row's number and in
   * an unbound column, and `row` in the add-row line.
   */
  readonly active: { rowId: RowKey; row?: Row; column?: Column } | undefined;
  readonly selectedCount: number;
  readonly events: EditEvents;

  /** Returns the function that detaches them. */
  attach(hooks: EditingHooks): () => void;
  /** The row as it is loaded, in the body or among the pins. */
  row(id: number): Row | undefined;
  /** Each selected row once. Those that are not loaded are fetched. */
  selectedRows(): Promise<Row[]>;
  selectedRanges(): Promise<SelectedRange[]>;
  /** For a paste: up to `count` rows from the selection's top left corner, and the columns from it. */
  rangeFromCorner(count: number): Promise<PasteTarget>;

  /** Shows rows as the server has returned them, until the next refresh. */
  patchRows(rows: readonly Row[]): void;
  /** Unpins and deselects deleted rows. */
  forgetRows(ids: readonly number[]): void;
  /** Call it after every write. It tells the parent, and resolves once the rows are read again. */
  written(): Promise<void>;

  /** As an arrow key or Tab would. */
  move(direction: "up" | "down" | "left" | "right" | "next" | "previous"): void;
  /** Makes a cell active and brings it into view. False where the query does not have the row. */
  activate(rowId: RowKey, column?: string): Promise<boolean>;
  /** Gives the focus back to the active cell. */
  focus(): void;
  /** Shows a short message in the grid's bottom bar, and reads it out. */
  announce(message: string): void;
}
