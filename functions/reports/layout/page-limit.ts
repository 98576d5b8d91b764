import type { Section } from "#shared/api/reports/section.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import { Problem } from "#shared/problem.ts";
import { frameFor } from "#shared/reports/paper.ts";
import { formatCount } from "#shared/wording.ts";

import { baseStyle, tableSetting } from "./theme.ts";

export const MOST_PAGES = 5_000;

export const tooManyPages = (limit = MOST_PAGES): Problem =>
  new Problem(
    422,
    "too-many-pages",
    `A report has at most ${formatCount(limit)} pages. Filter the rows, or print it in parts.`,
    { limit },
  );

/** The most that anything in a section does to pack rows closer. */
class Packing {
  size = baseStyle.size;
  lineHeight: number = tableSetting.lineHeight;
  padding = 2 * tableSetting.paddingY;
  abreast = 1;
  isTurned = false;

  include(value: unknown, abreast = 1): void {
    if (typeof value !== "object" || value === null) return;
    const { kind, style, cellPadding, widths, content } = value as Record<string, unknown>;
    const { size = Infinity, lineHeight = Infinity } = (style ?? {}) as TextStyleSpec;
    this.size = Math.min(this.size, size);
    this.lineHeight = Math.min(this.lineHeight, lineHeight);
    if (cellPadding !== undefined) this.padding = 0;
    this.isTurned ||= kind === "turn";

    let inside = abreast;
    if (kind === "columns") inside *= Array.isArray(widths) ? widths.length : 2;
    if (kind === "row" && Array.isArray(content)) inside *= content.length;
    this.abreast = Math.max(this.abreast, inside);
    for (const [name, member] of Object.entries(value)) {
      if (name !== "header" && name !== "footer" && name !== "pageNumbers")
        this.include(member, inside);
    }
  }
}

/**
 * So many table rows take at least this many pages of a section. It needs none of the rows, so a
 * report that is far too long can be refused before they are read.
 *
 * @param style That of the whole report.
 */
export function fewestPages(
  rowCount: number,
  section: Section<unknown>,
  style?: TextStyleSpec,
): number {
  const packing = new Packing();
  packing.include({ style, section });
  const { height, margins, contentWidth } = frameFor(section, 0);
  const room = Math.max(height - margins.top - margins.bottom, packing.isTurned ? contentWidth : 0);
  const line = packing.size * tableSetting.scale * packing.lineHeight;
  const rowHeight = (line + packing.padding) * tableSetting.leastScale;
  return Math.floor(rowCount / (Math.ceil(room / rowHeight) * packing.abreast));
}
