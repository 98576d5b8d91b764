// Most rows are single lines of plain text. These are laid out and drawn without any blocks.
import { type Canvas, fits } from "../block.ts";
import { backgroundOf } from "../paint.ts";
import { textAt, widthIn } from "../text/look.ts";
import { isSpecial } from "../text/runs.ts";
import { shareBefore } from "../theme.ts";
import { addRule, type Frame } from "./frame.ts";
import type { Row } from "./grid.ts";

export function isPlainRow({ cells, role }: Row, { table, lanes }: Frame): boolean {
  if (role) return false;
  const padding = table.padding.left + table.padding.right;
  for (const { column, width, holdsAll } of lanes) {
    const cell = cells[column] ?? "";
    const { look } = table.columns[column]!;
    if (typeof cell !== "string" || look.underline || look.strike) return false;
    if (holdsAll || cell === "") continue;
    if (isSpecial(cell) || !fits(widthIn(look, cell) + padding, width)) return false;
  }
  return true;
}

export function drawPlainRow(
  { cells, background }: Row,
  frame: Frame,
  { operations }: Canvas,
  rules: number[],
  left: number,
  top: number,
): void {
  const { table, lanes, width, rowHeight } = frame;
  const { padding } = table;
  const bottom = top + rowHeight;
  if (background)
    operations.push(backgroundOf(background, { x: left, y: top, width, height: rowHeight }));
  addRule(rules, left, bottom, left + width, bottom);

  for (const lane of lanes) {
    const x = left + lane.x;
    if (table.lines === "grid") addRule(rules, x + lane.width, top, x + lane.width, bottom);
    const text = cells[lane.column];
    if (typeof text !== "string" || text === "") continue;
    const { look, align } = table.columns[lane.column]!;
    const spare =
      align === "left" ? 0 : lane.width - padding.left - padding.right - widthIn(look, text);
    const start = x + padding.left + spare * shareBefore[align];
    operations.push(textAt(look, text, start, top + padding.top + look.baseline));
  }
}
