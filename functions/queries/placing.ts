import type { Geometry } from "geojson";
import type { Bbox } from "#shared/api/common.ts";
import { meetsBox, unionOf } from "#shared/geometry/shapes.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { boundsOf, envelopesOf } from "../bases/places.ts";
import { cellAt, type Envelopes, type Segment } from "../bases/segment.ts";
import { memory } from "../runtime/memory.ts";
import {
  columnByNumber,
  geometryColumnNumbers,
  type ColumnState,
  type SheetState,
} from "../workbooks/state.ts";
import { Frame, type Group } from "./frame.ts";
import { anyOf, type GroupTest } from "./masks.ts";

/** The columns that place a sheet's rows. */
export function requirePlacingColumns(sheet: SheetState): ColumnState[] {
  if (sheet.geometry)
    return geometryColumnNumbers(sheet).map((number) => columnByNumber(sheet, number)!);
  throw new Problem(
    400,
    "no-geometry",
    `${quote(sheet.name)} has no coordinates or shapes. Set the sheet's geometry to its columns that do.`,
  );
}

const placingSegments = (frame: Frame, group: Group): Promise<Segment[]> =>
  Promise.all(requirePlacingColumns(frame.sheet).map((column) => frame.segment(column, group)));

export const placingKey = (frame: Frame, group: Group): string =>
  requirePlacingColumns(frame.sheet)
    .map((column) => frame.segmentKey(column, group))
    .join("+");

export function envelopes(frame: Frame, group: Group): Promise<Envelopes> {
  const build = async () => envelopesOf(await placingSegments(frame, group));
  const bytesOf = (sides: Envelopes) => new Set(sides).size * sides[0].byteLength;
  return memory().cached(`envelopes/${placingKey(frame, group)}`, build, bytesOf);
}

export async function sheetBounds(sheet: SheetState): Promise<Bbox | null> {
  if (!sheet.geometry) return null;
  if (sheet.bbox !== undefined) return sheet.bbox;
  return Frame.query(sheet, async (frame) => {
    const live = await frame.live();
    const boxes = await frame.eachGroup(async (group) =>
      boundsOf(await envelopes(frame, group), live.subarray(group.start)),
    );
    return boxes.reduce(unionOf, null);
  });
}

function parseBbox(text: string): Bbox {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  const [west = NaN, south = NaN, east = NaN, north = NaN] = numbers;
  if (numbers.length === 4 && numbers.every(Number.isFinite) && south <= north) {
    return [west, south, east, north];
  }
  throw new Problem(
    400,
    "malformed-bbox",
    `bbox is ${quote(text)}. Give west,south,east,north in degrees, with south at most north.`,
  );
}

function rowsMeeting(
  [wests, souths, easts, norths]: Envelopes,
  box: Bbox,
  shapes?: Segment,
): Uint8Array {
  const [west, south, east, north] = box;
  const mask = new Uint8Array(wests.length);
  for (let row = 0; row < mask.length; row++) {
    const overlaps =
      wests[row]! <= east && easts[row]! >= west && souths[row]! <= north && norths[row]! >= south;
    if (!overlaps) continue;
    const isWithin =
      wests[row]! >= west && easts[row]! <= east && souths[row]! >= south && norths[row]! <= north;
    if (isWithin || meetsBox(cellAt(shapes!, row) as Geometry, box)) mask[row] = 1;
  }
  return mask;
}

export function compileBbox(frame: Frame, text: string): GroupTest {
  const [placing] = requirePlacingColumns(frame.sheet);
  const [west, south, east, north] = parseBbox(text);
  const eastTurn = west > east ? 360 : 0;

  // The box is tried a turn of the globe either way too: it may cross the antimeridian, or come
  // from a map that was panned past it, and a shape may count longitude up to 360.
  const reach = placing!.type === "geometry" ? 360 : 180;
  const boxes = [-360, 0, 360]
    .map((turn): Bbox => [west + turn, south, east + (turn + eastTurn), north])
    .filter((box) => box[0] <= reach && box[2] >= -reach);
  return anyOf(
    boxes.map((box) => async (group) => {
      const shapes =
        placing!.type === "geometry" ? await frame.segment(placing!, group) : undefined;
      return rowsMeeting(await envelopes(frame, group), box, shapes);
    }),
  );
}
