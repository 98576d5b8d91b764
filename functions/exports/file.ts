import type { ExportQuery } from "#shared/api/exports.ts";
import { ownFileOf } from "../formulas/binding.ts";
import { exportWorkbook } from "../formulas/export.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import type { DownloadOptions } from "../storage/download-links.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import type { WorkbookLogic } from "./exporter.ts";
import { exporters } from "./formats/index.ts";
import { openTable, type RowCounter } from "./tables.ts";
import { sheetNames } from "./xlsx/sheet-names.ts";

const SHEETS_AT_ONCE = 4;

/** With a workbook's state, this decides an export's every byte. */
export interface ExportRequest {
  /** The sheet's id. Absent: every sheet. */
  sheet?: string;
  query: ExportQuery;
}

export interface ExportFile {
  rowCount: number;
  cellCount: number;
  bytes(): AsyncGenerator<Uint8Array>;
}

export function describeFile(
  workbook: WorkbookState,
  { sheet, query: { format } }: ExportRequest,
): DownloadOptions {
  const { name } = sheet === undefined ? workbook : requireSheet(workbook, sheet);
  const { mediaType } = exporters[format];
  return { filename: `${name}.${format}`, mediaType, disposition: "attachment" };
}

async function logicOf(workbook: WorkbookState): Promise<WorkbookLogic> {
  const names = sheetNames(workbook.sheets.map(({ name }) => name));
  return { ...(await exportWorkbook(workbook, names)), ownFile: ownFileOf(workbook) };
}

/** Refuses whatever can be refused before a row is read. */
export async function openFile(
  workbook: WorkbookState,
  { sheet, query }: ExportRequest,
  count?: RowCounter,
): Promise<ExportFile> {
  const sheets = sheet === undefined ? workbook.sheets : [requireSheet(workbook, sheet)];
  const tables = await mapLimited(sheets, SHEETS_AT_ONCE, (one) => openTable(one, query, count));
  const exporter = exporters[query.format];
  exporter.check?.(tables);
  return {
    rowCount: tables.reduce((sum, { rowCount }) => sum + rowCount, 0),
    cellCount: tables.reduce((sum, { rowCount, columns }) => sum + rowCount * columns.length, 0),
    async *bytes() {
      // One sheet may be filtered or sorted, and then no address would mean the same cell.
      const logic = sheet === undefined ? await logicOf(workbook) : undefined;
      for await (const piece of exporter.write(tables, { bom: query.bom, logic })) {
        yield typeof piece === "string" ? Buffer.from(piece) : piece;
      }
    },
  };
}
