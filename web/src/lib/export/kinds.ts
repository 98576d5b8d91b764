import type { ExportFormat } from "#shared/api/exports.ts";
import type { ReportFormat } from "#shared/api/reports/requests.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { countOf } from "../values/format-quantity.ts";

export type Kind = ExportFormat | ReportFormat | "workbook";

/** The rows that a sheet's page shows. */
export interface Rows {
  sheet: Sheet;
  query: { q: string; filter: string; sort: string; bbox?: string };
}

const kinds: { value: Kind; name: string; hint: string }[] = [
  { value: "csv", name: "CSV", hint: "Plain text that nearly every program reads" },
  { value: "xlsx", name: "Excel (XLSX)", hint: "Typed cells, with their formats" },
  { value: "pdf", name: "PDF", hint: "Pages to print or to send" },
  { value: "xps", name: "XPS", hint: "The same pages, for Windows" },
  { value: "json", name: "JSON", hint: "An array with an object for each row" },
  { value: "ndjson", name: "NDJSON", hint: "An object on each line, for streaming" },
  { value: "geojson", name: "GeoJSON", hint: "Features for QGIS and web maps" },
  { value: "xml", name: "XML", hint: "An element for each row" },
  { value: "workbook", name: "Whole workbook (XLSX)", hint: "Every row of every sheet" },
];

export const isDocument = (kind: Kind): kind is ReportFormat => kind === "pdf" || kind === "xps";

export const kindsFor = (rows: Rows | undefined) =>
  kinds.filter(({ value }) =>
    rows ? value !== "geojson" || rows.sheet.geometry : isDocument(value),
  );

export function describeRows(kind: Kind, workbook: Workbook, { sheet, query }: Rows): string {
  if (kind === "workbook") return `${countOf(workbook.sheets.length, "sheet")}, unfiltered.`;
  const narrowing = [query.q && "search", (query.filter || query.bbox) && "filter"]
    .filter(Boolean)
    .join(" and ");
  const rows = narrowing
    ? `The rows that match your ${narrowing}`
    : `The sheet's ${countOf(sheet.rowCount, "row")}`;
  return query.sort ? `${rows}, in your order.` : `${rows}.`;
}

export function dataRequest(
  kind: Exclude<Kind, ReportFormat>,
  workbook: Workbook,
  { sheet, query }: Rows,
  bom: boolean,
) {
  if (kind === "workbook") {
    return { query: { format: "xlsx" as const }, filename: `${workbook.name}.xlsx` };
  }
  return {
    sheet: sheet.id,
    query: { ...query, format: kind, bom: kind === "csv" ? bom : undefined },
    filename: `${sheet.name}.${kind}`,
  };
}
