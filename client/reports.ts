import type { ExportLink } from "#shared/api/exports.ts";
import type { ParameterValue } from "#shared/api/reports/data.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type {
  PrintOptions,
  ReportFacts,
  ReportFormat,
  ReportWarning,
  Schedule,
  ScheduleSettings,
} from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { workbookPath, type ApiClient } from "./client.ts";
import { Download } from "./download.ts";
import { awaitFile, type WaitOptions } from "./jobs.ts";
import { viewPath } from "./views.ts";

export interface RenderOptions extends PrintOptions, WaitOptions {
  /** By default `pdf`. */
  format?: ReportFormat;
  /** By name. One that is left out has its default. */
  parameters?: Readonly<Record<string, ParameterValue>>;
  /** Only so many pages, of the first rows, without a password. */
  preview?: number;
}

export interface RenderedReport extends ReportFacts {
  file: Download;
}

function factsIn(headers: Headers): ReportFacts {
  const warnings = decodeURIComponent(headers.get("X-Report-Warnings") ?? "[]");
  return {
    pages: Number(headers.get("X-Report-Pages")),
    warnings: JSON.parse(warnings) as ReportWarning[],
  };
}

/** Renders a saved view of any kind, given by its id, or a report definition. */
export async function renderReport(
  api: ApiClient,
  workbook: string,
  source: string | ReportDefinition,
  { parameters = {}, onProgress, signal, ...options }: RenderOptions = {},
): Promise<RenderedReport> {
  const values = Object.entries(parameters).map(
    ([name, value]) => [`param.${name}`, value] as const,
  );
  const query = { format: "pdf", ...options, ...Object.fromEntries(values) };
  const [path, request] =
    typeof source === "string"
      ? [`${viewPath(workbook, source)}/render`, { query }]
      : [`${workbookPath(workbook)}/reports`, { method: "POST" as const, query, body: source }];

  const wait = { onProgress, signal };
  const { response, link } = await awaitFile<ExportLink & ReportFacts>(api, path, request, wait);
  const { pages, warnings } = link ?? factsIn(response.headers);
  return { file: new Download(response), pages, warnings };
}

const schedulePath = (workbook: string, view: string) => `${viewPath(workbook, view)}/schedule`;

/** Gives nothing for a view that has no schedule. */
export async function fetchSchedule(
  api: ApiClient,
  workbook: string,
  view: string,
): Promise<Schedule | undefined> {
  try {
    return await api.json<Schedule>(schedulePath(workbook, view));
  } catch (error) {
    if (error instanceof Problem && error.code === "no-schedule") return undefined;
    throw error;
  }
}

export const saveSchedule = (
  api: ApiClient,
  workbook: string,
  view: string,
  body: Partial<ScheduleSettings>,
): Promise<Schedule> => api.json(schedulePath(workbook, view), { method: "PUT", body });

/** Starts a run, whose outcome the schedule then tells. */
export async function runSchedule(api: ApiClient, workbook: string, view: string): Promise<void> {
  await api.send(`${schedulePath(workbook, view)}/run`, { method: "POST" });
}

export async function deleteSchedule(
  api: ApiClient,
  workbook: string,
  view: string,
): Promise<void> {
  await api.send(schedulePath(workbook, view), { method: "DELETE" });
}
