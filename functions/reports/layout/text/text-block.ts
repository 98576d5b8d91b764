import type { RichText } from "#shared/api/reports/content.ts";
import { type Block, type Canvas, fits, greatest, type Piece, type Space } from "../block.ts";
import type { Context } from "../context.ts";
import { type Mark, scaledWarning } from "../marks.ts";
import { shareBefore, type Style } from "../theme.ts";
import { drawGrouped, scaledAt } from "../transforms.ts";
import { drawLine } from "./draw-line.ts";
import { beginning, type Cursor, type Line, Paragraph, type Slice } from "./paragraph.ts";
import { runsOf } from "./runs.ts";

/** No fewer lines of a paragraph than this stand at the bottom or the top of a page. */
const LEAST_LINES = 2;

interface SetLine {
  line: Line;
  slices: Slice[];
  top: number;
  baseline: number;
  bottom: number;
}

export interface TextPiece extends Piece {
  /** Where the last line ends. */
  end: { x: number; baseline: number };
}

function setLines(paragraph: Paragraph, from: Cursor, space: Space): SetLine[] {
  const lines: SetLine[] = [];
  let top = 0;
  for (let cursor: Cursor | undefined = from; cursor;) {
    const line = paragraph.lineAt(cursor, space.width);
    const slices = paragraph.slices(line.start, line.end);
    const baseline = top + greatest(slices, ({ run }) => run.look.baseline);
    const bottom = baseline + greatest(slices, ({ run }) => run.look.height - run.look.baseline);
    if (!fits(bottom, space.height) && !(space.fresh && lines.length === 0)) {
      const isWidow = !line.next && lines.length > (space.fresh ? LEAST_LINES : 0);
      if (isWidow) lines.pop();
      return space.fresh || lines.length >= LEAST_LINES ? lines : [];
    }
    lines.push({ line, slices, top, baseline, bottom });
    top = bottom;
    cursor = line.next;
  }
  return lines;
}

function drawSetLine(
  canvas: Canvas,
  set: SetLine,
  x: number,
  y: number,
  width: number,
  align: Style["align"],
) {
  const { line, slices, baseline } = set;
  const spare = width - line.width;
  if (fits(line.width, width)) {
    const stretch = align === "justify" && line.wraps ? spare : 0;
    drawLine(canvas, slices, x + spare * shareBefore[align], y + baseline, stretch);
    return;
  }
  // A single character that is wider than the room.
  const draw = (inner: Canvas) => {
    drawLine(inner, slices, 0, 0, 0);
  };
  drawGrouped({ draw }, canvas, { transform: scaledAt(x, y + baseline, width / line.width) });
}

export function placeText(
  paragraph: Paragraph,
  align: Style["align"],
  space: Space,
  from = beginning,
): TextPiece | undefined {
  const lines = setLines(paragraph, from, space);
  const last = lines.at(-1);
  if (!last) return undefined;

  const { width } = space;
  const marks: Mark[] = [];
  for (const { line, slices } of lines) {
    if (!fits(line.width, width)) marks.push(scaledWarning);
    for (const { run, startsRun } of slices) if (startsRun && run.marks) marks.push(...run.marks);
  }
  return {
    height: last.bottom,
    marks,
    end: { x: last.line.width, baseline: last.baseline },
    rest: last.line.next && paragraphBlock(paragraph, align, last.line.next),
    draw(canvas, x, y) {
      for (const line of lines) drawSetLine(canvas, line, x, y, width, align);
    },
  };
}

export function paragraphBlock(
  paragraph: Paragraph,
  align: Style["align"],
  from = beginning,
): Block {
  return {
    place: (space) => placeText(paragraph, align, space, from),
    widths: () => paragraph.widths(),
  };
}

export const textBlock = (text: RichText, context: Context): Block =>
  paragraphBlock(new Paragraph(runsOf(text, context)), context.style.align);
