// What a spreadsheet file brings besides its tables, and what an export gives back. Rows and
// columns count from 1, except inside a formula's tree. A reference names another workbook by
// its file, such as `C:\Rates.xls`.
import type { CellArea } from "#shared/api/cells.ts";
import type { Formula } from "#shared/formulas/tree.ts";
import type { Value } from "#shared/formulas/values.ts";

/** Text, starting with `=`, is a formula that could not be parsed. It is given back as it came. */
export type ExchangedFormula = Formula | string;

export interface PlacedCell {
  row: number;
  column: number;
  /** For a formula, its result. */
  value: Value;
  formula?: ExchangedFormula;
  /** An Excel number format, where it is not General. */
  format?: string;
  /** It stands beside the table, in a column that the file hides. */
  isHidden?: true;
}

export interface PlacedColumn {
  column: number;
  /** The number format of most of its cells. */
  format?: string;
  /** The formula that most of its rows have, as it reads, or would read, in the table's first row. */
  formula?: Formula;
}

export interface ImportedGrid {
  /** The name by which the file's formulas know the sheet. */
  worksheet: string;
  /** 0 where the table has no header. */
  headerRow: number;
  /** Where the table's rows stood: runs without gaps, in order. */
  rowRuns: [first: number, count: number][];
  /** One for each of the table's columns. Null for one that the importer added. */
  columns: (PlacedColumn | null)[];
  /**
   * The cells outside the table, and those inside that differ from their column: in their format,
   * or by having another formula, or none where the column has one. Of a worksheet's several
   * tables, the first has the cells that are outside them all.
   */
  cells: PlacedCell[];
  /** Where the table is an Excel table. Its totals row is among `cells`, right below it. */
  table?: { name: string; hasTotals: boolean };
}

export interface ExchangedName {
  name: string;
  /** The name of its worksheet. Absent for the whole workbook. */
  scope?: string;
  /** Relative references are as seen from A1. */
  formula: ExchangedFormula;
  comment?: string;
  isHidden?: boolean;
}

/** What the file last knew of another workbook, which is never fetched. */
export interface ExternalBook {
  /** As formulas name it, with its folder: `C:\Rates.xls`. */
  file: string;
  /** The cells are by address, such as `B2`. */
  sheets: { name: string; cells: Record<string, Value> }[];
  /** A formula here refers to that workbook's own sheets: `=Sheet1!$B$2`. */
  names: ExchangedName[];
}

export interface ImportedWorkbook {
  names: ExchangedName[];
  externals: ExternalBook[];
}

export interface ExportedGrid {
  /** 0 where the table has no header. */
  headerRow: number;
  /** One for each of the sheet's columns, in order. */
  columns: (Omit<PlacedColumn, "formula"> & { formulaAt?: (row: number) => Formula })[];
  /** Where the table's row of this rank stands, counting from 0 in stored order. */
  rowOf(rank: number): number;
  /** As in an import, by row and then column. One inside the table stands for the table's cell. */
  cells: PlacedCell[];
  /** Where the sheet came from an Excel table. `area` has the header and any totals row. */
  table?: { name: string; hasTotals: boolean; area: CellArea };
}

export interface ExportedWorkbook extends ImportedWorkbook {
  /** One for each sheet, in order. A reference to a table that has no `table` here is in A1. */
  grids: ExportedGrid[];
}
