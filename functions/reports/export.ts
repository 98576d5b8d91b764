import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { PrintOptions, ReportFormat } from "#shared/api/reports/requests.ts";
import type { ExportKind } from "../exports/kind.ts";
import { requireSheet, requireView, type WorkbookState } from "../workbooks/state.ts";
import type { Rendering } from "./render.ts";
import { sheetDefinition, viewDefinition, type SheetQuery } from "./subjects.ts";

export const reportMediaTypes: Record<ReportFormat, string> = {
  pdf: "application/pdf",
  xps: "application/vnd.ms-xpsdocument",
};

export interface ReportRequest extends Omit<Rendering, "view">, PrintOptions {
  kind: "report";
  subject: { sheet: string; query: SheetQuery } | { view: string } | { title: string };
  /** A posted definition. */
  body?: ReportDefinition;
}

/** Every zone's midnight is on a quarter of an hour. */
const QUARTER_HOUR = 15 * 60_000;

/** Near enough to tell the day, and coarse enough for requests to share a file. */
export const reportTime = (): number => Math.floor(Date.now() / QUARTER_HOUR) * QUARTER_HOUR;

export const loadEngine = () => import("./render.ts");

function titleOf(workbook: WorkbookState, { subject }: ReportRequest): string {
  if ("title" in subject) return subject.title;
  const { name } =
    "view" in subject ? requireView(workbook, subject.view) : requireSheet(workbook, subject.sheet);
  return name;
}

async function prepare(workbook: WorkbookState, request: ReportRequest) {
  const { subject, body } = request;
  if ("title" in subject) return [workbook, body!, request] as const;
  if ("view" in subject) {
    const { view } = subject;
    return [workbook, viewDefinition(workbook, view, request), { ...request, view }] as const;
  }
  const definition = await sheetDefinition(workbook, subject.sheet, subject.query, request);
  return [workbook, definition, request] as const;
}

export const reportExport: ExportKind<ReportRequest> = {
  access: "anyone",
  describe: (workbook, request) => ({
    filename: `${titleOf(workbook, request)}.${request.format}`,
    mediaType: reportMediaTypes[request.format],
    disposition: "attachment",
  }),
  async makeIfSmall(workbook, request) {
    const prepared = await prepare(workbook, request);
    return (await loadEngine()).renderIfSmall(...prepared);
  },
  async make(workbook, request, progress) {
    const prepared = await prepare(workbook, request);
    const { bytes, facts } = await (await loadEngine()).renderReport(...prepared, progress);
    return { bytes: [bytes], facts };
  },
};
