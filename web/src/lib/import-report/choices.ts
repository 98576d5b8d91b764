import type { ImportChoices, TableChoices } from "#shared/api/import-choices.ts";
import type { ImportReport, UploadStatus } from "#shared/api/uploads.ts";
import { choicesOfTable, overlayChoices } from "#shared/sheets/choices.ts";

export type SheetReport = ImportReport["sheets"][number];

/** One table of an imported file, with the choices that it was read by. */
export interface TableReading {
  upload: UploadStatus;
  report: SheetReport;
  chosen: TableChoices;
}

/** An upload that brought no choices was read by those that the sheet remembers. */
export function readingOf(
  upload: UploadStatus,
  sheet: string,
  remembered: TableChoices,
): TableReading | undefined {
  const report = upload.report?.sheets.find((candidate) => candidate.sheet === sheet);
  return (
    report && { upload, report, chosen: choicesOfTable(upload.choices ?? remembered, report.table) }
  );
}

/** The choices for the whole file, in which only this table's are new. */
export function choicesWith({ upload, report }: TableReading, chosen: TableChoices): ImportChoices {
  const reports = upload.report?.sheets ?? [];
  if (reports.length === 1 || report.table === undefined) return chosen;

  // Nothing stays in common, or a choice could never be taken back for one table alone.
  const tables = reports.flatMap(({ table }): [string, TableChoices][] => {
    if (table === undefined) return [];
    return [[table, table === report.table ? chosen : choicesOfTable(upload.choices ?? {}, table)]];
  });
  return { tables: Object.fromEntries(tables) };
}

const rivals = { "day-first": "month-first", "month-first": "day-first" } as const;

/** The other way to read every column whose dates fit both orders, where there is one. */
export function dateOrderSwitch(reading: TableReading) {
  const { warnings, decided } = reading.report;
  const headers = warnings.flatMap(({ code, column }) =>
    code === "ambiguous-date-order" && column !== undefined ? [column] : [],
  );
  const present = headers.length > 0 ? decided?.columns?.[headers[0]!]?.dateOrder : undefined;
  if (present === undefined || present === "year-first") return undefined;

  const dateOrder = rivals[present];
  const columns = Object.fromEntries(headers.map((header) => [header, { dateOrder }]));
  return {
    label: `Read as ${dateOrder}`,
    choices: choicesWith(reading, overlayChoices(reading.chosen, { columns })),
  };
}
