import type { Geometry } from "geojson";
import type { Bbox } from "#shared/api/common.ts";
import { inEveryTurn, meetsBox } from "#shared/geometry/shapes.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { cellAt } from "../bases/segment.ts";
import type { Frame, Group } from "../queries/frame.ts";
import type { GroupTest } from "../queries/masks.ts";
import { envelopes, requirePlacingColumns } from "../queries/placing.ts";
import { sheetIndex, type IndexPart } from "./sheet-index.ts";
import { ORDER_ZOOM, POINT, unitX, unitY, WORLD_UNITS } from "./spatial-index.ts";

const INSIDE = 1;
/** The index cannot tell: the row is a shape, or a point at the very edge of the box. */
const UNSURE = 2;

/** The box as one or two that lie between -180 and 180. A map may be panned any way past them. */
export function parseBbox(text: string): Bbox[] {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  const [west = NaN, south = NaN, east = NaN, north = NaN] = numbers;
  if (numbers.length !== 4 || !numbers.every(Number.isFinite) || south > north) {
    throw new Problem(
      400,
      "malformed-bbox",
      `bbox is ${quote(text)}. Give west,south,east,north in degrees, with south at most north.`,
    );
  }
  if (east - west >= 360) return [[-180, south, 180, north]];
  const [from, to] = [west, east].map((longitude) =>
    Math.abs(longitude) <= 180 ? longitude : ((((longitude + 180) % 360) + 360) % 360) - 180,
  ) as [number, number];
  if (from <= to) return [[from, south, to, north]];
  return [
    [from, south, 180, north],
    [-180, south, to, north],
  ];
}

function markPoints({ index, moved }: IndexPart, box: Bbox, marks: Uint8Array): void {
  const [left, right] = [unitX(Math.max(box[0], -180)), unitX(Math.min(box[2], 180))];
  const [top, bottom] = [unitY(Math.min(box[3], 90)), unitY(Math.max(box[1], -90))];
  const { positions, xs, ys, outlineZooms } = index.points;
  const markStretch = (start: number, end: number) => {
    for (let entry = start; entry < end; entry++) {
      const [x, y] = [xs[entry]!, ys[entry]!];
      if (x < left || x > right || y < top || y > bottom) continue;
      const position = positions[entry]!;
      if (outlineZooms[entry] !== POINT || moved?.[position]) continue;
      marks[position] = x > left && x < right && y > top && y < bottom ? INSIDE : UNSURE;
    }
  };

  // The zoom at which a few tiles each way cover the box.
  const span = Math.max(right - left, bottom - top, 1);
  const zoom = Math.min(Math.floor(Math.log2(WORLD_UNITS / span)) + 2, ORDER_ZOOM);
  const tileOf = (units: number) => Math.floor((units / WORLD_UNITS) * 2 ** zoom);
  for (let y = tileOf(top); y <= tileOf(bottom); y++) {
    for (let x = tileOf(left); x <= tileOf(right); x++) markStretch(...index.stretchOf(zoom, x, y));
  }
}

async function markRows(frame: Frame, boxes: readonly Bbox[]): Promise<Uint8Array> {
  const marks = new Uint8Array(frame.size);
  for (const part of await sheetIndex(frame)) {
    for (const box of boxes.flatMap(inEveryTurn)) {
      const isOnEarth = box[0] <= 180 && box[2] >= -180 && box[1] <= 90 && box[3] >= -90;
      if (isOnEarth) markPoints(part, box, marks);
      for (const entry of part.index.shapesMeeting(box)) {
        const position = part.index.shapes.positions[entry]!;
        if (!part.moved?.[position]) marks[position] = UNSURE;
      }
    }
  }
  return marks;
}

/** Decides each unsure row of a group by its own coordinates. */
async function settle(frame: Frame, group: Group, boxes: readonly Bbox[], mask: Uint8Array) {
  const [wests, souths, easts, norths] = await envelopes(frame, group);
  const [placing] = requirePlacingColumns(frame.sheet);
  const shapes = placing!.type === "geometry" ? await frame.segment(placing!, group) : undefined;
  const turned = boxes.flatMap(inEveryTurn);
  const meets = (row: number) => {
    const isWithin = ([west, south, east, north]: Bbox) =>
      wests[row]! >= west && easts[row]! <= east && souths[row]! >= south && norths[row]! <= north;
    if (turned.some(isWithin)) return true;
    const shape = shapes && (cellAt(shapes, row) as Geometry);
    return shape !== undefined && boxes.some((box) => meetsBox(shape, box));
  };
  for (let row = mask.indexOf(UNSURE); row >= 0; row = mask.indexOf(UNSURE, row + 1)) {
    mask[row] = Number(meets(row));
  }
}

/** Tests rows against the `bbox` of a query. */
export function compileBbox(frame: Frame, text: string): GroupTest {
  requirePlacingColumns(frame.sheet);
  const boxes = parseBbox(text);
  let marks: Promise<Uint8Array> | undefined;
  return async (group) => {
    const mask = (await (marks ??= markRows(frame, boxes))).slice(
      group.start,
      group.start + group.length,
    );
    if (mask.includes(UNSURE)) await settle(frame, group, boxes, mask);
    return mask;
  };
}
