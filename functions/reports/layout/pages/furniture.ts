// The headers, footers and page numbers of a section.
import type { PageFrame } from "#shared/reports/paper.ts";
import { type Piece, placeWhole } from "../block.ts";
import { type Context, styled } from "../context.ts";
import type { DocumentElement, DocumentSection } from "../document.ts";
import { stackOf } from "../stack.ts";
import { colors } from "../theme.ts";
import { shrunkTo } from "../transforms.ts";

import { isShownOn } from "./repetition.ts";

export type Edge = "header" | "footer";

const SCALE = 0.8;
/** Between a header or a footer and the content. */
const CLEARANCE = 14;
/** Of the page's height. Anything taller is scaled down. */
const MOST_SHARE = 0.3;

export interface PagePlace {
  isFirst: boolean;
  isLast: boolean;
}

/** Text here is as small as a caption already, and should match the page's number. */
const uncaptioned = (element: DocumentElement): DocumentElement =>
  element.kind === "text" && element.role === "caption" ? { ...element, role: "body" } : element;

function elementsAt(
  edge: Edge,
  section: DocumentSection,
  { isFirst, isLast }: PagePlace,
): DocumentElement[] {
  const given = isShownOn(section[`${edge}On`], isFirst, isLast) ? (section[edge] ?? []) : [];
  const own = given.map(uncaptioned);
  const { pageNumbers } = section;
  if (!pageNumbers || !isShownOn(pageNumbers.on, isFirst, isLast)) return own;
  const { template = "Page {page} of {pages}", position = "bottomRight", style } = pageNumbers;
  if (position.startsWith("top") !== (edge === "header")) return own;

  const side = position.endsWith("Left") ? "left" : "center";
  const align = position.endsWith("Right") ? "right" : side;
  const number: DocumentElement = { kind: "text", text: template, style, align };
  // A number at the right shares the outermost line with plain text at the left.
  const at = edge === "header" ? 0 : own.length - 1;
  const outermost = own[at];
  if (
    align === "right" &&
    outermost?.kind === "text" &&
    !outermost.align &&
    !outermost.style?.align
  ) {
    return own.with(at, { kind: "row", widths: [5, 2], content: [outermost, number] });
  }
  return edge === "header" ? [number, ...own] : [...own, number];
}

export function placeEdge(
  edge: Edge,
  section: DocumentSection,
  place: PagePlace,
  frame: PageFrame,
  context: Context,
): Piece {
  const quiet = styled(context, { size: context.style.size * SCALE, color: colors.muted });
  const block = stackOf(elementsAt(edge, section, place), quiet);
  const most = (frame.height - frame.margins.top - frame.margins.bottom) * MOST_SHARE;
  return shrunkTo(placeWhole(block, frame.contentWidth, { fullHeight: most, paper: frame }), most);
}

/** A header or a footer starts halfway into its margin, and pushes the content in if it must. */
export function edgeInset(edge: Edge, { margins }: PageFrame): number {
  return (edge === "header" ? margins.top : margins.bottom) / 2;
}

/** From the edge of the paper to the content. */
export function roomFor(edge: Edge, height: number, frame: PageFrame): number {
  const inset = edgeInset(edge, frame);
  return Math.max(2 * inset, height === 0 ? 0 : inset + height + Math.min(CLEARANCE, height));
}
