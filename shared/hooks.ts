import type { Caller } from "./api/common.ts";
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

/** What the owner's hooks module may export. See docs/hooks.md. */
export interface Hooks {
  /** May alter `values` in place. It runs again if another writer gets in first. */
  beforeRowChange?(change: RowChange & { refuse(message: string): never }): void | Promise<void>;
  afterRowChange?(change: RowChange & { version: number }): void | Promise<void>;
}
