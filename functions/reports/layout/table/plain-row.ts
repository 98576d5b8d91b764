// Most rows are plain text that fits on its page. These are laid out and drawn without any blocks.
import { type Canvas, fits } from "../block.ts";
import { backgroundOf } from "../paint.ts";
import { type Look, textAt, widthIn } from "../text/look.ts";
import { beginning, type Cursor, Paragraph } from "../text/paragraph.ts";
import { cleaned, isSpecial } from "../text/runs.ts";
import { shareBefore } from "../theme.ts";
import { addRule, type Frame } from "./frame.ts";
import type { Row } from "./grid.ts";

export interface PlainRow {
  height: number;
  /** The lines of the cells that wrap, by lane. */
  wrapped?: (string[] | undefined)[] | undefined;
}

/** Undefined if a character is wider than the room, or the lines are more than `most`. */
function wrap(cell: string, look: Look, room: number, most: number): string[] | undefined {
  const text = cleaned(cell);
  const paragraph = new Paragraph([{ text, look }]);
  const lines: string[] = [];
  for (let cursor: Cursor | undefined = beginning; cursor;) {
    const { start, end, width, next } = paragraph.lineAt(cursor, room);
    if (lines.push(text.slice(start, end)) > most || !fits(width, room)) return undefined;
    cursor = next;
  }
  return lines;
}

/** Undefined if the row is more than plain text, or taller than `room`. */
export function placePlainRow(
  { cells, role }: Row,
  frame: Frame,
  room: number,
): PlainRow | undefined {
  const { columns, padding } = frame.table;
  if (role || !fits(frame.rowHeight, room)) return undefined;
  const down = padding.top + padding.bottom;
  const row: PlainRow = { height: frame.rowHeight };

  for (const [at, { column, width, holdsAll }] of frame.lanes.entries()) {
    const cell = cells[column] ?? "";
    const { look, context } = columns[column]!;
    if (typeof cell !== "string" || look.underline || look.strike) return undefined;
    if (holdsAll || cell === "") continue;
    const inside = width - padding.left - padding.right;
    if (!isSpecial(cell) && fits(widthIn(look, cell), inside)) continue;

    const isJustified = context.style.align === "justify";
    const lines = isJustified ? undefined : wrap(cell, look, inside, (room - down) / look.height);
    if (!lines) return undefined;
    (row.wrapped ??= [])[at] = lines;
    row.height = Math.max(row.height, lines.length * look.height + down);
  }
  return row;
}

export function drawPlainRow(
  { cells, background }: Row,
  { height, wrapped }: PlainRow,
  { table, lanes, width }: Frame,
  { operations }: Canvas,
  rules: number[],
  left: number,
  top: number,
): void {
  const { padding } = table;
  const bottom = top + height;
  if (background) operations.push(backgroundOf(background, { x: left, y: top, width, height }));
  addRule(rules, left, bottom, left + width, bottom);

  for (const [at, lane] of lanes.entries()) {
    const x = left + lane.x;
    if (table.lines === "grid") addRule(rules, x + lane.width, top, x + lane.width, bottom);
    const cell = cells[lane.column];
    if (typeof cell !== "string" || cell === "") continue;

    const { look, align } = table.columns[lane.column]!;
    const inside = lane.width - padding.left - padding.right;
    let y = top + padding.top + look.baseline;
    for (const line of wrapped?.[at] ?? [cell]) {
      const lead = align === "left" ? 0 : (inside - widthIn(look, line)) * shareBefore[align];
      if (line !== "") operations.push(textAt(look, line, x + padding.left + lead, y));
      y += look.height;
    }
  }
}
