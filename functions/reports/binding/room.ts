// Lower bounds of the pages that content takes. They must never be too high: they refuse reports.
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { ReportSection } from "#shared/api/reports/section.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import { frameFor } from "#shared/reports/paper.ts";
import { fewestPages } from "../layout/page-limit.ts";
import type { Context, Room } from "./context.ts";

/** Enough lines for the rounding to whole pages not to matter. */
const MANY_LINES = 1_000_000;
/** A preview's table has no more rows and cells than this, however small they are. */
const PREVIEW_ROWS = 3_000;
const PREVIEW_CELLS = 40_000;

/** The room for content that is set so. The section's own content plays no part. */
function setIn(room: Omit<Room, "linePages">, style: TextStyleSpec | undefined): Room {
  const inherited = { ...room.style, ...style };
  const content = room.isTight ? [{ cellPadding: 0 }] : [];
  const pages = fewestPages(MANY_LINES, { ...room.page, content }, inherited);
  return { ...room, style: inherited, linePages: pages / MANY_LINES / room.lanes };
}

export function roomOf(section: ReportSection, style: TextStyleSpec | undefined): Room {
  const { paper, orientation, margins } = section;
  const page = { paper, orientation, margins };
  const frame = frameFor(page, 0);
  const height = frame.height - frame.margins.top - frame.margins.bottom;
  const room = { page, width: frame.contentWidth, height, style, lanes: 1, isTight: false };
  return setIn(room, section.style);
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
  const [lanes, isTight] = [lanesOf(element), "cellPadding" in element];
  if (lanes === 1 && !isTight && !element.style) return outer;
  const width = outer.width / (lanes === Infinity ? 1 : lanes);
  return setIn({ ...outer, width, lanes: outer.lanes * lanes, isTight }, element.style);
}

/** Of a table's lines, how many to bind. It refuses a table that is too long. */
export function claimLines(lines: number, cellsEach: number, { work, room }: Context): number {
  const previewed = Math.min(
    work.isPastPreview ? 1 : work.previewPages / room.linePages + 1,
    PREVIEW_ROWS,
    PREVIEW_CELLS / cellsEach,
  );
  const count = work.isPreview ? Math.min(lines, Math.ceil(previewed)) : lines;
  work.isShortened ||= count < lines;
  work.checkPages(count * room.linePages);
  work.checkCost("cells", count * cellsEach);
  work.fill(count * room.linePages);
  work.spend("cells", count * cellsEach);
  return count;
}
