import { linePath } from "../../paths.ts";
import { type Block, type Canvas, fits, type Piece, type Space, without } from "../block.ts";
import { type Mark, unrepeatedWarning } from "../marks.ts";
import { colors } from "../theme.ts";
import { addRule, type Frame, frameOf, type MeasuredTable } from "./frame.ts";
import { type JoinedRows, placeJoinedRows, type Position } from "./joined-rows.ts";
import { drawPlainRow, placePlainRow, type PlainRow } from "./plain-row.ts";

/** A table does not start at the bottom of a page with fewer rows than this. */
const LEAST_ROWS = 2;

/** A plain row, or rows that are placed together. */
interface Strip extends PlainRow {
  start: Position;
  joined?: JoinedRows | undefined;
}

const heightOf = (strips: readonly Strip[]) => strips.reduce((sum, { height }) => sum + height, 0);

/**
 * A long table would keep every line of every cell until its pages are written. Placing the rows
 * again then is cheaper, unless they hold other elements, whose cost would double at each level.
 */
function lightened(joined: JoinedRows, frame: Frame, start: Position, space: Space): JoinedRows {
  const { cells } = frame.table.rows[start.row]!;
  const holdsElements = cells.some((cell) => typeof cell === "object" && cell.spec.content);
  if (holdsElements || joined.next.row !== start.row + 1) return joined;
  return {
    ...joined,
    draw(canvas, rules, x, y) {
      placeJoinedRows(frame, start, space)!.draw(canvas, rules, x, y);
    },
  };
}

function wholeStrip(frame: Frame, row: number, space: Space): Strip {
  const joined = placeJoinedRows(frame, { row }, { ...space, height: Infinity, fresh: true })!;
  return { start: { row }, height: joined.height, joined };
}

/** The header, and the headings of the groups that a row lies in. */
function repeatedAbove(frame: Frame, row: number, space: Space): Strip[] {
  const { rows, headerRows } = frame.table;
  const strips: Strip[] = [];
  for (let at = 0; at < headerRows; at = strips.at(-1)!.joined!.next.row) {
    strips.push(wholeStrip(frame, at, space));
  }
  const groups: Strip[] = [];
  for (let at = rows[row]?.group; at !== undefined; at = rows[at]!.group) {
    groups.unshift(wholeStrip(frame, at, space));
  }
  const all = [...strips, ...groups];
  return heightOf(all) > space.fullHeight / 2 ? strips : all;
}

function placeBody(
  frame: Frame,
  start: Position,
  space: Space,
): { strips: Strip[]; next: Position } {
  const { rows } = frame.table;
  const strips: Strip[] = [];
  let next = start;
  let y = 0;
  let { fresh } = space;

  while (next.row < rows.length) {
    const row = rows[next.row]!;
    const plain = next.slots ? undefined : placePlainRow(row, frame, space.height - y);
    if (plain) {
      strips.push({ start: next, height: plain.height, wrapped: plain.wrapped });
      next = { row: next.row + 1 };
    } else {
      const left = { ...space, height: space.height - y, fresh };
      const joined = placeJoinedRows(frame, next, left);
      if (!joined) break;
      if (joined.next.slots && !fresh) {
        const page = { ...space, height: space.fullHeight, fresh: true };
        if (!placeJoinedRows(frame, next, page)!.next.slots) break;
      }
      strips.push({
        start: next,
        height: joined.height,
        joined: lightened(joined, frame, next, left),
      });
      next = joined.next;
      if (next.slots) break;
    }
    y += strips.at(-1)!.height;
    fresh &&= row.role === "group" && y < space.height / 3;
  }
  return { strips, next };
}

/** How many strips stay, so that no heading ends a page and no total starts one. */
function countKept(strips: readonly Strip[], next: Position, { rows }: MeasuredTable): number {
  if (next.slots || next.row === rows.length) return strips.length;
  const roleAt = (at: number) => rows[(strips[at]?.start ?? next).row]!.role;
  const mayBreakBefore = (at: number) =>
    roleAt(at - 1) !== "group" && roleAt(at) !== "subtotal" && roleAt(at) !== "total";
  let count = strips.length;
  while (count > 0 && !mayBreakBefore(count)) count--;
  // A table of nothing but groups or totals has to break somewhere.
  return count === 0 && strips.length > LEAST_ROWS + 1 ? strips.length : count;
}

function drawStrips(
  strips: readonly Strip[],
  frame: Frame,
  canvas: Canvas,
  x: number,
  top: number,
) {
  const { table, width } = frame;
  const rules: number[] = [];
  const emphases: { y: number; colour: string; width: number }[] = [];
  let y = top;
  for (const strip of strips) {
    const { start, height, joined } = strip;
    const row = table.rows[start.row]!;
    if (joined) joined.draw(canvas, rules, x, y);
    else drawPlainRow(row, strip, frame, canvas, rules, x, y);
    if (row.role === "subtotal") emphases.push({ y, colour: colors.strongLine, width: 0.5 });
    if (row.role === "total") emphases.push({ y, colour: table.accent, width: 0.9 });
    y += height;
    if (joined?.next.row === table.headerRows && start.row < table.headerRows) {
      emphases.push({ y, colour: table.accent, width: 0.9 });
    }
  }

  if (table.lines === "none") return;
  if (table.lines === "grid") addRule(rules, x, top, x, y);
  if (table.lines === "grid" || table.headerRows === 0) addRule(rules, x, top, x + width, top);
  canvas.operations.push({ kind: "path", path: rules, pen: table.pen });
  for (const { y: at, ...pen } of emphases) {
    canvas.operations.push({ kind: "path", path: linePath(x, at, x + width, at), pen });
  }
}

function placeTable(part: Part, from: Position | undefined, space: Space): Piece | undefined {
  const frame = frameOf(part.table, part.columns, space.width);
  const { rows, headerRows } = part.table;
  let above = part.repeats ? repeatedAbove(frame, from?.row ?? headerRows, space) : [];
  const repeats = part.repeats && heightOf(above) <= space.fullHeight / 2;
  if (!repeats) above = [];
  if (!space.fresh && !fits(heightOf(above), space.height)) return undefined;

  const start = from ?? { row: repeats ? headerRows : 0 };
  const body = placeBody(frame, start, without(space, heightOf(above)));
  const kept =
    countKept(body.strips, body.next, part.table) || (space.fresh ? body.strips.length : 0);
  const next = body.strips[kept]?.start ?? body.next;
  const goesOn = next.row < rows.length;
  const strips = [...above, ...body.strips.slice(0, kept)];
  const isStub = kept < LEAST_ROWS && heightOf(strips) < space.fullHeight / 5;
  if (goesOn && !space.fresh && (kept === 0 || isStub)) return undefined;

  const marks: Mark[] = strips
    .slice(from ? above.length : 0)
    .flatMap(({ joined }) => joined?.marks ?? []);
  if (part.repeats && !repeats) marks.push(unrepeatedWarning);
  return {
    height: heightOf(strips),
    width: frame.width,
    marks,
    rest: goesOn ? partBlock({ ...part, repeats }, next) : undefined,
    draw(canvas, x, y) {
      drawStrips(strips, frame, canvas, x, y);
    },
  };
}

/** All the rows of some of a table's columns. */
export interface Part {
  table: MeasuredTable;
  columns: readonly number[];
  /** Whether its header is small enough to repeat. */
  repeats: boolean;
  widths: Block["widths"];
}

export function partBlock(part: Part, from?: Position): Block {
  return { widths: part.widths, place: (space) => placeTable(part, from, space) };
}
