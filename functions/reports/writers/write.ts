import type { OutputOptions } from "#shared/api/reports/output.ts";
import type { ReportFormat } from "#shared/api/reports/requests.ts";
import type { Drawing, Warning } from "../drawing.ts";
import type { Fonts } from "../fonts/font-set.ts";
import { Subsets } from "../fonts/subset.ts";
import { checkOutput } from "./check-output.ts";
import { Navigation } from "./navigation.ts";
import { pdfWriter } from "./pdf/writer.ts";
import type { Writer, WriterContext } from "./writer.ts";
import { xpsWriter } from "./xps/writer.ts";

const writers: Record<ReportFormat, (context: WriterContext) => Writer | Promise<Writer>> = {
  pdf: pdfWriter,
  xps: xpsWriter,
};

/** @param onPage Is told how many pages are written. Throwing ends the work. */
export async function writeReport(
  format: ReportFormat,
  drawing: Drawing,
  fonts: Fonts,
  options: OutputOptions,
  onPage?: (written: number) => void | Promise<void>,
): Promise<{ bytes: Uint8Array; warnings: Warning[] }> {
  checkOutput(format, options);
  const subsets = new Subsets(fonts);
  const navigation = new Navigation();
  const writer = await writers[format]({ options, subsets, anchors: navigation.anchors });
  for (const [index, { width, height, operations }] of drawing.pages.entries()) {
    subsets.page = index + 1;
    await writer.addPage({ width, height, operations, ...navigation.read(index, operations) });
    await onPage?.(index + 1);
  }
  const bytes = await writer.finish(navigation.outline(drawing.bookmarks));
  return { bytes, warnings: [...subsets.warnings(), ...navigation.warnings()] };
}
