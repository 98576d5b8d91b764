// Lower bounds of the pages that content takes. They must never be too high: they refuse reports.
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { ReportSection } from "#shared/api/reports/section.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import { papers, toPoints } from "#shared/reports/lengths.ts";
import { fewestPages } from "../layout/page-limit.ts";
import type { Context, Room } from "./context.ts";

/** Enough lines for the rounding to whole pages not to matter. */
const MANY_LINES = 1_000_000;
const USUAL_MARGIN = toPoints("20mm");
const TIGHTEST_LINE = 0.8;
/** A preview's table has no more rows and cells than this, however small they are. */
const PREVIEW_ROWS = 3_000;
const PREVIEW_CELLS = 40_000;

function inStyle(room: Room, style: TextStyleSpec | undefined): Room {
  if (style?.size === undefined) return room;
  const page = Math.max(room.width, room.height) + 2 * USUAL_MARGIN;
  return { ...room, linePages: Math.min(room.linePages, (style.size * TIGHTEST_LINE) / page) };
}

export function roomOf(section: ReportSection, style: TextStyleSpec | undefined): Room {
  const { paper = "A4", orientation } = section;
  const sides =
    typeof paper === "string" ? papers[paper] : [toPoints(paper.width), toPoints(paper.height)];
  const [short, long] = sides.map((side) => Math.max(side - 2 * USUAL_MARGIN, side / 2));
  const [width, height] = orientation === "landscape" ? [long!, short!] : [short!, long!];
  const linePages = fewestPages(MANY_LINES, section) / MANY_LINES;
  return inStyle({ width, height, linePages, isAlone: true }, { ...style, ...section.style });
}

/** How many runs of content may share a stretch of the page. Infinite where some may not show. */
function lanesOf(element: ReportElement): number {
  if (element.kind === "columns") return element.widths?.length ?? 2;
  if (element.kind === "row") return Math.max(element.widths?.length ?? 1, element.content.length);
  if (element.kind === "container") {
    return (element.ifFits ?? element.ifOverflows ?? element.otherwise) ? Infinity : 1;
  }
  return ["place", "turn", "table"].includes(element.kind) ? Infinity : 1;
}

export function roomInside(element: ReportElement, outer: Room): Room {
  const isTight = "cellPadding" in element && element.style?.size === undefined;
  const room = inStyle(outer, element.style);
  const lanes = lanesOf(element);
  const linePages = room.linePages / lanes / (isTight ? 2 : 1);
  return { ...room, linePages, isAlone: room.isAlone && lanes === 1 };
}

/** Of a table's lines, how many to bind. It refuses a table that is too long. */
export function claimLines(lines: number, cellsEach: number, { work, room }: Context): number {
  const previewed = Math.min(
    work.isPastPreview ? 1 : work.previewPages / room.linePages + 1,
    PREVIEW_ROWS,
    PREVIEW_CELLS / cellsEach,
  );
  const count = work.previewPages === Infinity ? lines : Math.min(lines, Math.ceil(previewed));
  work.fill(count * room.linePages);
  work.spend("cells", count * cellsEach);
  return count;
}
