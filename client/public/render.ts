import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportFacts } from "#shared/api/reports/requests.ts";
import type { ApiClient } from "../client.ts";
import type { Download } from "../download.ts";
import { renderReport, type RenderOptions } from "../reports.ts";

export type ReportOptions = RenderOptions;
export type ReportDownload = Download & ReportFacts;

/** A report is read as any other download is, and tells its pages and warnings besides. */
export async function render(
  api: ApiClient,
  workbook: string,
  source: string | ReportDefinition,
  options?: ReportOptions,
): Promise<ReportDownload> {
  const { file, ...facts } = await renderReport(api, workbook, source, options);
  return Object.assign(file, facts);
}
