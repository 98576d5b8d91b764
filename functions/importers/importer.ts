import type { TableChoices } from "#shared/api/import-choices.ts";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import type { TableReport } from "#shared/api/uploads.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import type { ImportedGrid, ImportedWorkbook } from "../formulas/exchange.ts";

/** An uploaded file, which may be read any number of times. */
export interface SourceFile {
  name: string;
  size: number;
  stream(range?: { offset: number; length: number }): AsyncIterable<Uint8Array>;
}

export interface Guidance {
  /** To be obeyed. A cell that does not fit a chosen type is flagged. */
  choices: TableChoices;
  /** What was decided for the sheet's last file. It settles only what this file leaves open. */
  hints: TableChoices;
  /** The types of the sheet's columns, by header. They hold, but excuse no loss: `007` is flagged. */
  keptTypes?: ReadonlyMap<string, ColumnType>;
  /** The headers of the columns that the file itself declares to be text. */
  declaredText?: ReadonlySet<string>;
}

export const noGuidance: Guidance = { choices: {}, hints: {} };

/** The guidance for the table of this name, or for a table without one. */
export type Guide = (table?: string) => Guidance;

export interface ImportedColumn {
  /** The header as written. It may repeat another. */
  name: string;
  type: ColumnType;
  format?: ColumnFormat;
}

export interface ImportedTable {
  /** Absent where the file gives the table no name of its own. */
  name?: string;
  columns: ImportedColumn[];
  /** Indexes into `columns`. */
  geometry: { latitude: number; longitude: number } | { column: number } | null;
  /** For a table of nested records: the earlier table and the columns that link them, by index. */
  parent?: { table: number; column: number; parentColumn: number };
  /** What was decided, in the form in which it could have been chosen. */
  decided?: TableChoices;
  /** Reads the file again, and yields its rows in batches, each row with a cell per column. */
  rows(): AsyncIterable<Cell[][]>;
  /** Complete once `rows` has been read to its end. */
  report(): TableReport;
  /** For a worksheet, and complete likewise. Any other table has its header in row 1, from A. */
  grid?(): ImportedGrid;
  /** Whether the file hides the table, and which columns, by index. Complete likewise. */
  hidden?(): { isWhole: boolean; columns: number[] };
  /** What a workbook has besides its sheets. All of its tables give the same object. */
  workbook?: ImportedWorkbook;
}

export interface Importer {
  format: string;
  /** `head` is the file's first 64 KiB. */
  recognises(head: Uint8Array, filename: string): boolean;
  /**
   * Reads the whole file to decide its tables, columns and types. A file that cannot be read, or
   * that passes a limit, throws a `Problem` that names the cause and the place.
   */
  inspect(file: SourceFile, guide?: Guide): Promise<ImportedTable[]>;
}
