import type { ExportQuery } from "#shared/api/exports.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { ownFileOf } from "../formulas/binding.ts";
import { ColumnAxis } from "../formulas/column-axis.ts";
import { exportWorkbook } from "../formulas/export.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import type { DownloadOptions } from "../storage/download-links.ts";
import { requireSheet, type SheetState, type WorkbookState } from "../workbooks/state.ts";
import type { ExportTable, WorkbookLogic } from "./exporter.ts";
import { exporters } from "./formats/index.ts";
import type { ExportKind } from "./kind.ts";
import { openTable, type RowCounter } from "./tables.ts";
import { sheetNames } from "./xlsx/sheet-names.ts";

const SHEETS_AT_ONCE = 4;

export interface RowsRequest {
  kind: "rows";
  /** The sheet's id. Absent: every sheet. */
  sheet?: string;
  query: ExportQuery;
}

interface ExportFile {
  rowCount: number;
  cellCount: number;
  bytes(): AsyncGenerator<Uint8Array>;
}

function describe(
  workbook: WorkbookState,
  { sheet, query: { format } }: RowsRequest,
): DownloadOptions {
  const { name } = sheet === undefined ? workbook : requireSheet(workbook, sheet);
  const { mediaType } = exporters[format];
  return { filename: `${name}.${format}`, mediaType, disposition: "attachment" };
}

async function logicOf(workbook: WorkbookState): Promise<WorkbookLogic> {
  const names = sheetNames(workbook.sheets.map(({ name }) => name));
  return { ...(await exportWorkbook(workbook, names)), ownFile: ownFileOf(workbook) };
}

/** A withheld column needs hiding only where the file lacks the formulas that withhold it. */
function hiddenOf(
  workbook: WorkbookState,
  { id, columns, grid }: SheetState,
  hasFormulas: boolean,
): ExportTable["hidden"] {
  const axis = new ColumnAxis(grid.columns);
  const beside = Object.entries(hasFormulas ? grid.cells : {})
    .filter(([, cells]) => Object.values(cells).some(({ isHidden }) => isHidden))
    .flatMap(([key]) => axis.indexOf(Number(key)) ?? []);
  return {
    isWhole: describePrivacy.sheet(workbook, id).private === true,
    columns: columns.filter((column) => {
      const privacy = describePrivacy.column(workbook, id, column.id);
      return privacy.private ?? (privacy.withheld && !hasFormulas);
    }),
    beside: beside.map((index) => index + 1),
  };
}

/** Refuses whatever can be refused before a row is read. */
async function openFile(
  workbook: WorkbookState,
  { sheet, query }: RowsRequest,
  count?: RowCounter,
): Promise<ExportFile> {
  const sheets = sheet === undefined ? workbook.sheets : [requireSheet(workbook, sheet)];
  const tables = await mapLimited(sheets, SHEETS_AT_ONCE, async (one) => ({
    ...(await openTable(one, query, count)),
    hidden: hiddenOf(workbook, one, sheet === undefined),
  }));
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

// A response is held in memory whole, so past either of these an export is long work.
const SMALL_CELLS = 200_000;
const SMALL_BYTES = 8 * 1024 * 1024;

/** A few cells can be many bytes, which shows only once they are written. */
async function bytesIfSmall(file: ExportFile): Promise<Uint8Array | undefined> {
  if (file.cellCount > SMALL_CELLS) return undefined;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of file.bytes()) {
    size += piece.length;
    if (size > SMALL_BYTES) return undefined;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

export const rowsExport: ExportKind<RowsRequest> = {
  access: "anyone",
  describe,
  async makeIfSmall(workbook, request) {
    const bytes = await bytesIfSmall(await openFile(workbook, request));
    return bytes && { bytes };
  },
  async make(workbook, request, progress) {
    let written = 0;
    const file: ExportFile = await openFile(workbook, request, (rows) =>
      progress((written += rows) / file.rowCount),
    );
    return { bytes: file.bytes() };
  },
};
