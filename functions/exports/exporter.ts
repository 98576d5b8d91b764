import type { Cell } from "#shared/values/cell.ts";
import type { ExportedWorkbook } from "../formulas/exchange.ts";
import type { ColumnState } from "../workbooks/state.ts";

/** The rows of one sheet that an export is about, chosen and in order. */
export interface ExportTable {
  name: string;
  columns: readonly ColumnState[];
  /** The geometry column, or latitude and longitude, or none. They need not be in `columns`. */
  placing: readonly ColumnState[];
  /** What a format should hide if it can, so that an import of the file keeps it private. */
  hidden?: {
    isWhole: boolean;
    columns: readonly ColumnState[];
    /** The columns beside the table, counted from 1 for A. */
    beside: readonly number[];
  };
  rowCount: number;
  /** Yields batches of bounded size, none empty. Each row has a cell for each of `columns`. */
  rows(columns: readonly ColumnState[]): AsyncIterable<Cell[][]>;
}

/** What a spreadsheet holds besides rows, for an export of a whole workbook. */
export interface WorkbookLogic extends ExportedWorkbook {
  /** The file name by which its formulas mean the workbook itself. */
  ownFile: string;
}

export interface Exporter {
  mediaType: string;
  /** Throws a `Problem` where it is clear, before any row is read, that the tables cannot fit. */
  check?(tables: readonly ExportTable[]): void;
  /**
   * Yields the file in pieces, reading rows only as the pieces are taken. A value that the format
   * cannot hold throws a `Problem`. Only a format that holds several tables is given other than one.
   */
  write(
    tables: readonly ExportTable[],
    options: { bom?: boolean; logic?: WorkbookLogic | undefined },
  ): AsyncIterable<string | Uint8Array>;
}
