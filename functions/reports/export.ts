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

async function definitionOf(workbook: WorkbookState, request: ReportRequest) {
  const { subject, body } = request;
  if ("title" in subject) return body!;
  if ("view" in subject) return viewDefinition(workbook, subject.view, request);
  return sheetDefinition(workbook, subject.sheet, subject.query, request);
}

const renderingOf = ({ subject, ...request }: ReportRequest): Rendering =>
  "view" in subject ? { ...request, view: subject.view } : request;

export const reportExport: ExportKind<ReportRequest> = {
  access: "anyone",
  describe: (workbook, request) => ({
    filename: `${titleOf(workbook, request)}.${request.format}`,
    mediaType: reportMediaTypes[request.format],
    disposition: "attachment",
  }),
  async makeIfSmall(workbook, request) {
    const definition = await definitionOf(workbook, request);
    const engine = await loadEngine();
    return engine.renderIfSmall(workbook, definition, renderingOf(request));
  },
  async make(workbook, request, progress) {
    const definition = await definitionOf(workbook, request);
    const engine = await loadEngine();
    const { bytes, facts } = await engine.renderReport(
      workbook,
      definition,
      renderingOf(request),
      progress,
    );
    return { bytes: [bytes], facts };
  },
};
