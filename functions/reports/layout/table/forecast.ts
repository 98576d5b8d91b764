import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import { frameFor, type PageSettings } from "#shared/reports/paper.ts";
import type { FontSet } from "../../fonts/types.ts";
import { sum } from "../block.ts";
import { type Context, styled } from "../context.ts";
import { measuredTable, table as tableKind } from "../elements/table.ts";
import { reportOf } from "../lay-out.ts";
import { baseStyle, inherit } from "../theme.ts";
import { claimsOf, comfortableWidth, divideColumns } from "./column-widths.ts";
import { type Frame, frameOf } from "./frame.ts";
import type { Table } from "./grid.ts";
import { placePlainRow } from "./plain-row.ts";

/** A sample's tallest rows may be rare in the whole, so none counts above this quantile. */
const USUAL = 0.9;

function shareOfPage(frame: Frame, pageHeight: number): number {
  const { rows, headerRows } = frame.table;
  const heights = rows
    .slice(headerRows)
    .map((row) => placePlainRow(row, frame, Infinity)?.height ?? frame.rowHeight)
    .sort((a, b) => a - b);
  const most = heights[Math.floor((heights.length - 1) * USUAL)]!;
  const mean = sum(heights.map((height) => Math.min(height, most))) / heights.length;
  const body = Math.max(pageHeight - headerRows * frame.rowHeight, pageHeight / 2);
  const mostToAPage = Math.max(1, Math.floor(body / heights[0]!));
  return Math.max(mean / body, 1 / mostToAPage);
}

/**
 * The share of a page that a row takes, going by a sample of plain rows. Where it cannot know, as
 * with rare long cells or what else the section holds, it errs towards fewer pages.
 */
export function pagesPerRow(
  sample: Table,
  page: PageSettings,
  style: TextStyleSpec | undefined,
  fonts: FontSet,
): number {
  const outer: Context = {
    report: reportOf({ sections: [], pictures: new Map() }, fonts),
    style: inherit(baseStyle, style),
    newAnchor: () => "@",
    references: () => [],
  };
  const table = measuredTable(sample, styled(outer, tableKind.style?.(sample, outer)));
  const claimsAt = (width: number) => claimsOf(table.columns, table.measures, width);

  function onPaperFor(needs: number): number {
    const { height, margins, contentWidth: width } = frameFor(page, needs);
    const { scale, parts } = divideColumns(claimsAt(width), width, sample.keyColumns ?? 1);
    const room = (height - margins.top - margins.bottom) / scale;
    return sum(parts.map((columns) => shareOfPage(frameOf(table, columns, width / scale), room)));
  }

  // Something else in the section may turn the paper.
  return Math.min(onPaperFor(comfortableWidth(claimsAt(0))), onPaperFor(Infinity));
}
