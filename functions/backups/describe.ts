import {
  columnByNumber,
  type Origin,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { BACKUP_FORMAT } from "./format.ts";
import type { BackedUpOrigin, BackedUpSheet, Manifest } from "./manifest-schema.ts";

/** Whether the sheet's rows are still just what its files said. */
function isAsImported(sheet: SheetState, origin: Origin): boolean {
  const isSameColumn = ([number, { index, type }]: [string, Origin["columns"][number]]) => {
    const source = sheet.sources[Number(number)];
    // A file's formula column is widened from integers without any conversion.
    const hasType = columnByNumber(sheet, Number(number))?.type === type;
    return hasType && source?.index === index && source.conversions.length === 0;
  };
  const isSameBase = origin.base.id === sheet.base.id && sheet.edits.size === 0;
  return isSameBase && Object.entries(origin.columns).every(isSameColumn);
}

function describeOrigin(
  workbook: WorkbookState,
  sheet: SheetState,
  origin: Origin,
): BackedUpOrigin {
  const { base, upload, columns, dropped, ...facts } = origin;
  return {
    ...facts,
    fileNumber: workbook.sheets.findIndex((other) => other.origin?.upload === upload) + 1,
    rowCount: isAsImported(sheet, origin) ? null : base.rowCount,
    columns: Object.entries(columns)
      .sort(([, a], [, b]) => a.index - b.index)
      .map(([number, { type, header }]) => ({ number: Number(number), type, header })),
    dropped: [...dropped],
  };
}

function describeSheet(workbook: WorkbookState, sheet: SheetState): BackedUpSheet {
  const { number, id, name, rowCount, geometry, refresh, grid, origin } = sheet;
  return {
    number,
    id,
    name,
    rowCount,
    lastRowId: workbook.counters.rows[number] ?? 0,
    lastColumn: workbook.counters.columns[number] ?? 0,
    columns: [...sheet.columns],
    geometry,
    refresh,
    grid,
    origin: origin && describeOrigin(workbook, sheet, origin),
  };
}

/** All of a workbook but its rows and its files' bytes. */
export function manifestOf(workbook: WorkbookState): Manifest {
  const { name, description, publisher, licence, frontPage } = workbook;
  return {
    format: BACKUP_FORMAT,
    updated: workbook.updated,
    properties: { name, description, publisher, licence, frontPage },
    lastSheet: workbook.counters.sheet,
    sheets: workbook.sheets.map((sheet) => describeSheet(workbook, sheet)),
    links: workbook.links.map(({ from, to }) => ({ from, to })),
    views: [...workbook.views],
    names: [...workbook.names],
    externals: [...workbook.externals],
    files: workbook.files.map(({ name, size, time }) => ({ name, size, time })),
    privateParts: [...workbook.privateParts],
  };
}
