// The three stages of a report. Everything that it imports is loaded when the first is asked for.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportFacts, ReportFormat } from "#shared/api/reports/requests.ts";
import { PREVIEW_SHORTENED } from "#shared/reports/preview.ts";
import type { Progress } from "../exports/kind.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { bindReport, type Occasion } from "./binding/bind.ts";
import { Warnings } from "./warnings.ts";
import { LongWork, Work } from "./binding/work.ts";
import { Fonts } from "./fonts/font-set.ts";
import { layOut } from "./layout/lay-out.ts";
import { MOST_PAGES } from "./layout/page-limit.ts";
import { checkOutput } from "./writers/check-output.ts";
import { writeReport } from "./writers/write.ts";

export interface Rendering extends Occasion {
  format: ReportFormat;
  /** Only so many pages. */
  preview?: number | undefined;
}

export interface RenderedReport {
  bytes: Uint8Array;
  facts: ReportFacts;
}

/** Where the progress stands after binding, and after layout. */
const BOUND = 0.1;
const LAID_OUT = 0.4;

/** With fewer pages than were asked for, a preview would otherwise pass for the whole report. */
const SHORTENED = {
  code: PREVIEW_SHORTENED,
  detail: "This preview leaves out some rows, to be quick. The whole report has them all.",
};

async function render(
  workbook: WorkbookState,
  definition: ReportDefinition,
  rendering: Rendering,
  work: Work,
  progress?: Progress,
): Promise<RenderedReport> {
  const { format, preview } = rendering;
  checkOutput(format, definition);
  const { document, warnings, ...bound } = await bindReport(workbook, definition, rendering, work);
  await progress?.(BOUND);

  const fonts = new Fonts(bound.fonts);
  const drawing = await layOut(document, fonts, {
    maxPages: MOST_PAGES,
    firstPages: preview,
    onProgress: (pages) => progress?.(BOUND + (LAID_OUT - BOUND) * (pages / (pages + work.pages))),
  });
  const pages = drawing.pages.length;

  const language = new Intl.Locale(document.culture!).baseName;
  const properties = { language, ...bound.properties };
  const { viewer, print, security } = definition;
  const options = preview === undefined ? { properties, viewer, print, security } : { properties };
  const written = await writeReport(format, drawing, fonts, options, (done) =>
    progress?.(LAID_OUT + (1 - LAID_OUT) * (done / (pages + 1))),
  );

  // What the writer found comes first: a missing character must not be crowded out.
  const all = [...written.warnings, ...drawing.warnings, ...warnings.list];
  if (work.isShortened && pages < work.previewPages) all.unshift(SHORTENED);
  return { bytes: written.bytes, facts: { pages, warnings: new Warnings(all).list } };
}

export const renderReport = (
  workbook: WorkbookState,
  definition: ReportDefinition,
  rendering: Rendering,
  progress?: Progress,
): Promise<RenderedReport> => render(workbook, definition, rendering, new Work("full"), progress);

/** Undefined as soon as the report proves to be more than a request should render. */
export async function renderIfSmall(
  workbook: WorkbookState,
  definition: ReportDefinition,
  rendering: Rendering,
): Promise<RenderedReport | undefined> {
  const { preview } = rendering;
  const work = preview === undefined ? new Work("small") : new Work("preview", preview);
  try {
    return await render(workbook, definition, rendering, work);
  } catch (error) {
    if (error instanceof LongWork) return undefined;
    throw error;
  }
}
