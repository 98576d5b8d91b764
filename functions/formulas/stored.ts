// How formulas, names and cell addresses stand in a workbook's state. These shapes, with the tree
// of a formula, are part of the stored format.
import type { Formula, Reference, TableSection } from "#shared/formulas/tree.ts";
import type { Value } from "#shared/formulas/values.ts";

/**
 * Names a row or a column whatever moves around it. A positive key is a row's `_id` or a column's
 * number. A negative one counts the rows, or the columns, that are not the table's, from -1.
 */
export type Key = number;

/** As the ends of a range, these two take in all of a table's rows, however many it comes to have. */
export const BEFORE_ALL_ROWS: Key = 0.5;
export const AFTER_ALL_ROWS: Key = Number.MAX_SAFE_INTEGER;

/** `isFixed` only says whether to write `$`. An offset counts from the cell that uses the formula. */
export type End = { key: Key; isFixed: boolean } | { offset: number };
export type Ends = readonly [first: End, last: End];

export interface BoundArea {
  kind: "area";
  sheet: number;
  lastSheet?: number;
  /** Whether the sheet was written, and not understood. */
  isQualified: boolean;
  /** Null in `A:C`, as the columns are in `2:5`. */
  rows: Ends | null;
  columns: Ends | null;
}

export interface BoundTable {
  kind: "table";
  sheet: number;
  /** `Orders`, `Orders[price]` or `[price]`. */
  form: "bare" | "qualified" | "unqualified";
  sections: TableSection[];
  columns: Key[];
}

/** A name is found by its spelling each time, so it may be defined after the formula. */
export interface BoundName {
  kind: "name";
  name: string;
  /** A sheet's number, or the workbook even where a sheet's name hides it. Absent, the nearest. */
  scope?: number | "workbook";
}

export type BoundReference =
  BoundArea | BoundTable | BoundName | { kind: "external"; written: Reference };

export type BoundFormula = Formula<BoundReference>;

export interface StoredFormula {
  /** Text is a file's formula that could not be read. */
  tree: BoundFormula | string;
  /** It came from a file with its result, which stands in where it cannot be computed. */
  hasResult?: true;
  /** It came from a file, and computing it for every row would pass the limit of work. */
  isTooMuchWork?: true;
}

/** A cell outside the table, or what a cell of the table has beyond the value in its row. */
export interface LooseCell {
  /** In the table, only what is no text in a text column. */
  value?: Value;
  formula?: StoredFormula;
  /** In a formula column, the row's own value holds. */
  isConstant?: true;
  format?: string;
  /** It is as a file gave it, so the next file takes it away. */
  isImported?: true;
  /** Its file hid its column, which is not the table's. The public does not see it. */
  isHidden?: true;
}

/** By row key. */
export type LooseColumn = Readonly<Record<Key, LooseCell>>;

export interface RowLayout {
  /** How many rows stand above the table's first, the header among them. */
  above: number;
  /** From 1, and 0 where there is none. */
  headerRow: number;
  /** Rows amid the table's that are not its own, ascending. */
  gaps: readonly (readonly [afterId: number, count: number])[];
}

export interface ColumnLayout {
  /** From column A to the table's last. */
  order: readonly Key[];
  /** The order before each removal, oldest first. It tells where a range that lost an end now ends. */
  removals: readonly { order: readonly Key[]; gone: readonly Key[] }[];
}

/** Where a sheet's table sits, and what the sheet has besides. */
export interface SheetGrid {
  rows: RowLayout;
  columns: ColumnLayout;
  /** By column key. Those of a deleted row or column stay, for an undo. */
  cells: Readonly<Record<Key, LooseColumn>>;
  /** The Excel number formats of the table's columns. */
  formats: Readonly<Record<Key, string>>;
  table?: { name: string; hasTotals: boolean };
}

export interface NameState {
  id: string;
  name: string;
  /** A sheet's number. While that sheet is gone, so is the name. */
  scope: number | null;
  formula: StoredFormula;
  comment?: string;
  isHidden?: boolean;
  /** The sheets of the file that brought it. The next file for any of them may take it away. */
  importedWith?: readonly number[];
}

/** A table alone, with its header in row 1. */
export const plainGrid = (columns: readonly { number: number }[]): SheetGrid => ({
  rows: { above: 1, headerRow: 1, gaps: [] },
  columns: { order: columns.map(({ number }) => number), removals: [] },
  cells: {},
  formats: {},
});

export const looseCell = (grid: SheetGrid, row: Key, column: Key): LooseCell | undefined =>
  grid.cells[column]?.[row];

const counts = new WeakMap<LooseColumn, number>();

export function looseCellCount({ cells }: SheetGrid): number {
  return Object.values(cells).reduce((sum, byRow) => {
    if (!counts.has(byRow)) counts.set(byRow, Object.keys(byRow).length);
    return sum + counts.get(byRow)!;
  }, 0);
}

export function* looseCells({ cells }: SheetGrid): Generator<[row: Key, column: Key, LooseCell]> {
  for (const [column, byRow] of Object.entries(cells)) {
    for (const [row, cell] of Object.entries(byRow)) yield [Number(row), Number(column), cell];
  }
}
