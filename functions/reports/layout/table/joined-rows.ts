// Rows that wrap, hold more than text, or are joined by spans. They can be split between pages.
import { type Insets, insetsWithin } from "#shared/reports/insets.ts";
import type { Box } from "../../drawing.ts";
import {
  type Block,
  type Canvas,
  emptyPiece,
  fits,
  marksOf,
  type Piece,
  type Space,
} from "../block.ts";
import type { Mark } from "../marks.ts";
import { backgroundOf, borderOf } from "../paint.ts";
import { Paragraph } from "../text/paragraph.ts";
import { cleaned } from "../text/runs.ts";
import { paragraphBlock } from "../text/text-block.ts";
import { shareBefore } from "../theme.ts";
import { addRule, type Frame } from "./frame.ts";
import type { Cell } from "./grid.ts";

/** A cell among the lanes of a frame. */
interface Slot {
  /** Undefined if it is empty, or an earlier page has all of it. */
  block: Block | undefined;
  spec: Cell["spec"] | undefined;
  firstLane: number;
  lastLane: number;
  lastRow: number;
}

interface PlacedSlot extends Box {
  slot: Slot;
  piece: Piece;
  insets: Insets;
}

/** Where a table goes on: at a row, or with what a page left of some cells. */
export interface Position {
  row: number;
  slots?: Slot[] | undefined;
}

export interface JoinedRows {
  height: number;
  marks: Mark[];
  next: Position;
  draw(canvas: Canvas, rules: number[], x: number, y: number): void;
}

/** The cells that start in a row. */
function slotsOf({ table, lanes }: Frame, row: number): Slot[] {
  const { cells, role } = table.rows[row]!;
  const slots: Slot[] = [];
  for (const [at, { column }] of lanes.entries()) {
    const cell = cells[column] ?? "";
    if (typeof cell === "string") {
      const { look, context } = table.columns[column]!;
      const block =
        cell === ""
          ? undefined
          : paragraphBlock(new Paragraph([{ text: cleaned(cell), look }]), context.style.align);
      slots.push({ block, spec: undefined, firstLane: at, lastLane: at, lastRow: row });
    } else if (cell.row !== row) {
      continue;
    } else if (at > 0 && cells[lanes[at - 1]!.column] === cell) {
      slots.at(-1)!.lastLane = at;
    } else {
      // Of a span that began in an earlier part of a wide table, only headings are said again.
      const block =
        cell.column === column || role === "header" || role === "group" ? cell.block : undefined;
      slots.push({ block, spec: cell.spec, firstLane: at, lastLane: at, lastRow: cell.lastRow });
    }
  }
  return slots;
}

function placeSlot(
  slot: Slot,
  { table, lanes }: Frame,
  space: Space,
  y: number,
): PlacedSlot | undefined {
  const { x } = lanes[slot.firstLane]!;
  const last = lanes[slot.lastLane]!;
  const width = last.x + last.width - x;
  const insets = insetsWithin(table.padding, width, space.fullHeight);
  const down = insets.top + insets.bottom;
  const piece = slot.block
    ? slot.block.place({
        width: width - insets.left - insets.right,
        height: space.height - y - down,
        fullHeight: space.fullHeight - down,
        fresh: space.fresh && y === 0,
        blank: true,
        paper: space.paper,
      })
    : emptyPiece;
  return piece && { slot, piece, insets, x, y, width, height: piece.height + down };
}

function drawSlot(placed: PlacedSlot, isHeader: boolean, canvas: Canvas, box: Box): void {
  const { slot, piece, insets } = placed;
  const { background, border, verticalAlign = isHeader ? "bottom" : "top" } = slot.spec ?? {};
  const spare = box.height - insets.top - insets.bottom - piece.height;
  if (background) canvas.operations.push(backgroundOf(background, box));
  piece.draw(canvas, box.x + insets.left, box.y + insets.top + spare * shareBefore[verticalAlign]);
  if (border) canvas.operations.push(...borderOf(border, box));
}

const lowest = (slots: readonly PlacedSlot[], least: number) =>
  slots.reduce((bottom, { y, height }) => Math.max(bottom, y + height), least);

const restOf = ({ slot, piece }: PlacedSlot): Slot => ({ ...slot, block: piece.rest });

/** Places a row and those that spans join to it, as far as they fit. */
export function placeJoinedRows(
  frame: Frame,
  start: Position,
  space: Space,
): JoinedRows | undefined {
  const { table } = frame;
  const placed: PlacedSlot[] = [];
  const bottoms: number[] = [];
  let open: PlacedSlot[] = [];
  let next: Position | undefined;

  for (let row = start.row; !next; row++) {
    const y = bottoms.at(-1) ?? 0;
    const isFirst = row === start.row;
    const slots = (isFirst ? start.slots : undefined) ?? slotsOf(frame, row);
    const own = slots
      .map((slot) => placeSlot(slot, frame, space, y))
      .filter((slot) => slot !== undefined);
    const hasRoom = own.length === slots.length && fits(y + frame.rowHeight, space.height);
    if (isFirst && !hasRoom && !space.fresh) return undefined;
    if (
      !isFirst &&
      (!hasRoom || own.some(({ slot, piece }) => piece.rest && slot.lastRow === row))
    ) {
      next = {
        row,
        slots: [...open.map(restOf), ...slots].sort((a, b) => a.firstLane - b.firstLane),
      };
      break;
    }

    placed.push(...own);
    open.push(...own);
    const ending = open.filter(({ slot }) => slot.lastRow === row);
    bottoms.push(lowest(ending, y + frame.rowHeight));
    if (ending.some(({ piece }) => piece.rest)) {
      next = { row, slots: open.map(restOf) };
      break;
    }
    for (const slot of ending) slot.height = bottoms.at(-1)! - slot.y;
    open = open.filter(({ slot }) => slot.lastRow > row);
    if (open.length === 0) next = { row: row + 1 };
  }

  const height = lowest(open, bottoms.pop()!);
  bottoms.push(height);
  for (const slot of open) slot.height = height - slot.y;
  return {
    height,
    next,
    marks: marksOf(placed.map(({ piece }) => piece)),
    draw(canvas, rules, x, y) {
      for (const [at, bottom] of bottoms.entries()) {
        const { background } = table.rows[start.row + at]!;
        const top = bottoms[at - 1] ?? 0;
        const box = { x, y: y + top, width: frame.width, height: bottom - top };
        if (background) canvas.operations.push(backgroundOf(background, box));
      }
      for (const slot of placed) {
        const box = { x: x + slot.x, y: y + slot.y, width: slot.width, height: slot.height };
        const [right, bottom] = [box.x + box.width, box.y + box.height];
        drawSlot(slot, start.row < table.headerRows, canvas, box);
        if (table.lines === "grid") addRule(rules, right, box.y, right, bottom);
        if (slot.y + slot.height < height) addRule(rules, box.x, bottom, right, bottom);
      }
      addRule(rules, x, y + height, x + frame.width, y + height);
    },
  };
}
