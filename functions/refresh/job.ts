import type { Bbox } from "#shared/api/common.ts";
import type { ImportChoices } from "#shared/api/import-choices.ts";
import type { RefreshMode } from "#shared/api/refresh.ts";
import type { ImportReport } from "#shared/api/uploads.ts";
import type { Person } from "../access/callers.ts";
import type { ImportedWorkbook } from "../formulas/exchange.ts";
import type { ColumnState, Origin, SheetDefinition } from "../workbooks/state.ts";
import type { PreparedGrid } from "./file-grid.ts";

export interface ImportJob {
  uploadId: string;
  by: string;
  filename: string;
  /** The name for a table that has none in the file. */
  title: string;
  workbook: string;
  /** The name under which the switch creates the workbook. */
  createAs?: string;
  /** Who then becomes its owner. */
  founder?: Person;
  /** The id or name of the sheet that the file is for. */
  sheet?: string;
  /** Absent, these three are what the sheet remembers. `key` is a column's id or header. */
  mode?: RefreshMode;
  key?: string;
  choices?: ImportChoices;
  /** The file is being read again to correct a decision, so its types replace the sheet's. */
  isReread?: boolean;
  /** From the inbox or a feed, with nobody watching. */
  isAutomatic?: boolean;
  /** The time of the file. */
  asOf: string;
}

export interface PreparedSheet {
  /** The number of the sheet that it replaces. */
  replaces?: number;
  definition: SheetDefinition;
  /** The base's columns, in its order. */
  stored: readonly ColumnState[];
  base: { id: string; rowCount: number };
  bbox?: Bbox | null;
  /** Whether the sheet's rows carry on, with their ids and revisions. */
  keepsRows: boolean;
  /** The base numbers its new rows after this id. */
  keptIds: number;
  addedRows: number;
  origin: Omit<Origin, "base"> & { base: string };
  /** Where a worksheet takes the sheet's place, and does not just add to its rows. */
  grid?: PreparedGrid;
  /** What starts private: all of the sheet, and the columns of these ids. */
  hidden?: { isWhole: boolean; columns: string[] };
  /** For nested records: the column that refers to a column of an earlier sheet of the import. */
  parent?: { sheet: number; column: number; parentColumn: number };
}

/** An import whose bases are written and which nothing shows yet. It is JSON, so that it can wait. */
export interface PreparedImport {
  /** The version of the workbook that it was compared with. */
  readAt: number;
  sheets: PreparedSheet[];
  /** The spreadsheet files that the sheets came from, by index. An archive may have several. */
  workbooks: (ImportedWorkbook & { sheets: number[] })[];
  report: ImportReport["sheets"];
  needsApproval: boolean;
}

export interface ImportResult {
  /** The version of the switch. */
  version: number;
  sheets: { id: string; rowCount: number }[];
  report: ImportReport["sheets"];
}

/** The sheet was imported into, restored or redefined since the import read it: prepare it again. */
export class ImportOutdated extends Error {
  override readonly name = "ImportOutdated";
}
