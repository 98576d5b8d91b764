// What a report is of, and the definition that prints it.
import type { ExportQuery } from "#shared/api/exports.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { PrintOptions } from "#shared/api/reports/requests.ts";
import { withoutFields } from "#shared/reports/fields.ts";
import { titledReport, viewReport } from "#shared/reports/view-report.ts";
import { openTable } from "../exports/tables.ts";
import { checkReferences } from "../views/missing.ts";
import { requireSheet, requireView, type WorkbookState } from "../workbooks/state.ts";

export type SheetQuery = Omit<ExportQuery, "format" | "bom">;

/** The query is checked as any export's is, so that a fault in it is the same 400. */
export async function sheetDefinition(
  workbook: WorkbookState,
  id: string,
  query: SheetQuery,
  options: PrintOptions,
): Promise<ReportDefinition> {
  const sheet = requireSheet(workbook, id);
  const { rowCount, columns } = await openTable(sheet, query);
  const [chosen, all] = [rowCount, sheet.rowCount].map((count) =>
    count.toLocaleString(options.culture ?? "en-US"),
  );
  const share = rowCount < sheet.rowCount ? `${chosen!} of ${all!}` : all!;
  const subtitle = `${share} ${sheet.rowCount === 1 ? "row" : "rows"}`;
  const { filter, q, bbox, sort } = query;
  return titledReport(
    { ...options, title: sheet.name, subtitle, source: workbook.name },
    { kind: "dataTable", sheet: id, filter, q, bbox, sort, columns: columns.map(({ id }) => id) },
  );
}

export function viewDefinition(
  workbook: WorkbookState,
  id: string,
  options: PrintOptions,
): ReportDefinition {
  const view = requireView(workbook, id);
  checkReferences(workbook, view);
  if (view.kind !== "report") {
    return viewReport({ ...options, title: view.name, source: workbook.name, view, savedAs: id });
  }
  const properties = { title: withoutFields(view.name), ...view.definition.properties };
  return { ...view.definition, properties };
}
