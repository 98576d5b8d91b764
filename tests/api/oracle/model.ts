// A workbook of one sheet, kept in the plainest way: a whole copy for every version.
import { convert, isFlagged, type Cell, type Cells, type Column, type Type } from "./cells.ts";

export interface Row {
  cells: Cells;
  rev: number;
  /** The version that set every cell, and the later ones that set a single cell. */
  wholeRev: number;
  cellRevs: Record<string, number>;
}

export interface Sheet {
  columns: Column[];
  rows: Map<number, Row>;
  changedAt: number;
}

export interface RowChanges {
  insert: Map<number, Cells>;
  update: Map<number, Cells>;
  delete: number[];
}

/** What made a version: changes to rows, to columns alone, or to every cell of a column or sheet. */
export type Change = RowChanges | "columns" | "rewrite" | "nothing";

export const rowChanges = (given: Partial<RowChanges>): RowChanges => ({
  insert: new Map(),
  update: new Map(),
  delete: [],
  ...given,
});

const newRow = (cells: Cells, rev: number): Row => ({ cells, rev, wholeRev: rev, cellRevs: {} });

export class Model {
  readonly history = new Map<number, { sheet: Sheet; change: Change }>();
  version: number;
  lastId: number;

  constructor(
    columns: Column[],
    fileRows: Cells[],
    readonly importedAt: number,
  ) {
    const rows = new Map(fileRows.map((cells, index) => [index + 1, newRow(cells, importedAt)]));
    const sheet = { columns, rows, changedAt: importedAt };
    this.history.set(importedAt, { sheet, change: "rewrite" });
    this.version = importedAt;
    this.lastId = rows.size;
  }

  get sheet(): Sheet {
    return this.sheetAt(this.version);
  }

  get ids(): number[] {
    return [...this.sheet.rows.keys()].sort((a, b) => a - b);
  }

  /** Every row as the API shows it, by `_id`. */
  get rows(): Cells[] {
    return this.ids.map((id) => this.row(id));
  }

  sheetAt(version: number): Sheet {
    return this.history.get(version)!.sheet;
  }

  row(id: number): Cells {
    const { rev, cells } = this.sheet.rows.get(id)!;
    return { _id: id, _rev: rev, ...cells };
  }

  /** Whether a write to these columns, made from revision `seen`, must be refused. */
  isStale(id: number, seen: number | undefined, columnIds: string[]): boolean {
    if (seen === undefined) return false;
    const { wholeRev, cellRevs } = this.sheet.rows.get(id)!;
    return columnIds.some((column) => (cellRevs[column] ?? wholeRev) > seen);
  }

  changeRows(changes: RowChanges): void {
    this.commit(changes, ({ rows, columns }, rev) => {
      const defaults = Object.fromEntries(columns.map((each) => [each.id, each.default ?? null]));
      for (const [id, cells] of changes.insert) {
        rows.set(id, newRow({ ...defaults, ...cells }, rev));
        this.lastId = Math.max(this.lastId, id);
      }
      for (const [id, cells] of changes.update) {
        const row = rows.get(id)!;
        row.rev = rev;
        Object.assign(row.cells, cells);
        for (const column of Object.keys(cells)) row.cellRevs[column] = rev;
      }
      for (const id of changes.delete) rows.delete(id);
    });
  }

  addColumn(column: Column, position: number): void {
    this.commit("columns", ({ rows, columns }) => {
      columns.splice(position, 0, column);
      for (const { cells } of rows.values()) cells[column.id] = column.default ?? null;
    });
  }

  renameColumn(id: string, name: string): void {
    this.commit("columns", ({ columns }) => {
      columns.find((column) => column.id === id)!.name = name;
    });
  }

  retypeColumn(id: string, type: Type): void {
    this.commit("rewrite", ({ rows, columns }) => {
      const column = columns.find((each) => each.id === id)!;
      const converted = convert(column.default ?? null, type);
      column.type = type;
      column.default = converted === null || isFlagged(converted, type) ? undefined : converted;
      for (const { cells } of rows.values()) cells[id] = convert(cells[id] as Cell, type);
    });
  }

  removeColumn(id: string): void {
    this.commit("columns", (sheet) => {
      sheet.columns = sheet.columns.filter((column) => column.id !== id);
      for (const { cells } of sheet.rows.values()) delete cells[id];
    });
  }

  /** Brings back a version's sheet, and with `keepsRevisions` its rows' revisions too. */
  putBack(version: number, { keepsRevisions = false } = {}): void {
    const past = structuredClone(this.sheetAt(version));
    if (past.changedAt === this.sheet.changedAt) return this.changeNothing();
    this.commit(keepsRevisions ? "columns" : "rewrite", (sheet, rev) => {
      Object.assign(sheet, { columns: past.columns, rows: past.rows });
      if (keepsRevisions) return;
      for (const [id, { cells }] of past.rows) sheet.rows.set(id, newRow(cells, rev));
    });
  }

  changeNothing(): void {
    const { sheet } = this;
    this.history.set(++this.version, { sheet, change: "nothing" });
  }

  private commit(change: Change, alter: (sheet: Sheet, version: number) => void): void {
    const sheet = structuredClone(this.sheet);
    sheet.changedAt = ++this.version;
    alter(sheet, this.version);
    this.history.set(this.version, { sheet, change });
  }
}
