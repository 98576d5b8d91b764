import type { WorkbookFile } from "#shared/api/files.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ExternalBook } from "../formulas/exchange.ts";
import type { Key, LooseCell, NameState } from "../formulas/stored.ts";
import { RowEdits, type NumberedCells, type RowEdit } from "./row-edits.ts";
import type {
  Counters,
  LinkState,
  SheetDefinition,
  SheetState,
  ViewState,
  WorkbookProperties,
} from "./state.ts";

/** A sheet as JSON. */
export type StoredSheet = Omit<SheetState, "edits"> & { edits: [id: number, edit: RowEdit][] };

export const storeSheet = (sheet: SheetState): StoredSheet => ({
  ...sheet,
  edits: sheet.edits.entries(),
});

export const reviveSheet = (sheet: StoredSheet): SheetState => ({
  ...sheet,
  edits: RowEdits.none.with(sheet.edits),
});

/** `old` holds what the change overwrote, for undo and history. */
export interface RowsOperation {
  kind: "rows";
  sheet: number;
  /** An inserted row has a cell for every column, empty ones too. */
  insert: { id: number; cells: NumberedCells }[];
  update: { id: number; cells: NumberedCells; old: NumberedCells }[];
  delete: { id: number; old: NumberedCells }[];
}

export interface DefineOperation {
  kind: "define-sheet";
  sheet: number;
  definition: SheetDefinition;
  /** What the existing rows get in a new column, by its number. */
  fills?: Readonly<Record<number, Cell>>;
}

export function definingColumns(
  sheet: SheetState,
  columns: SheetDefinition["columns"],
): DefineOperation {
  const { number, name, geometry, refresh } = sheet;
  return { kind: "define-sheet", sheet: number, definition: { name, columns, geometry, refresh } };
}

/** Adds a sheet, or sets all of one: an import, a restore, or the undo of either. */
export interface PutOperation {
  kind: "put-sheet";
  sheet: StoredSheet;
  position: number;
  /** The highest row id that an import gave out. */
  lastRowId?: number;
  /** Set where the base knows each row's revision. Otherwise every row takes this version's. */
  keepsRevisions?: boolean;
}

/** A view that is put keeps its place, or goes last where it is new. */
export interface ViewsOperation {
  kind: "views";
  put: readonly ViewState[];
  remove: readonly string[];
}

/** Sets loose cells by their keys. Null takes one away. */
export interface CellsOperation {
  kind: "cells";
  sheet: number;
  changes: { row: Key; column: Key; cell: LooseCell | null; old: LooseCell | null }[];
}

/** A name that is put keeps its place, or goes last where it is new. */
export interface NamesOperation {
  kind: "names";
  put: readonly NameState[];
  remove: readonly string[];
}

/** Adds to and takes from a workbook's `privateParts`. */
export interface PrivacyOperation {
  kind: "privacy";
  hide: readonly string[];
  show: readonly string[];
}

/** One step of a log entry. These shapes are part of the stored format. */
export type Operation =
  | RowsOperation
  | DefineOperation
  | PutOperation
  | ViewsOperation
  | CellsOperation
  | NamesOperation
  | PrivacyOperation
  /** Only in the first entry of a workbook that comes from a backup. */
  | { kind: "counters"; counters: Counters }
  | { kind: "externals"; externals: readonly ExternalBook[] }
  | { kind: "remove-sheet"; sheet: number }
  | { kind: "files"; put: readonly WorkbookFile[]; remove: readonly string[] }
  | { kind: "links"; links: readonly LinkState[] }
  | { kind: "properties"; properties: Partial<WorkbookProperties> };

export interface EntryHeading {
  version: number;
  time: string;
  by: string;
  summary: string;
  /** The version that this entry undid. */
  undoes?: number;
}

export interface Entry extends EntryHeading {
  operations: readonly Operation[];
}
