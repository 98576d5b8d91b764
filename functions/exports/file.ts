import type { ExportQuery } from "#shared/api/exports.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import type { DownloadOptions } from "../storage/download-links.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { exporters } from "./formats/index.ts";
import { openTable, type RowCounter } from "./tables.ts";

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
      for await (const piece of exporter.write(tables, query)) {
        yield typeof piece === "string" ? Buffer.from(piece) : piece;
      }
    },
  };
}
