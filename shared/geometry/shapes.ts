import type { Geometry, Position } from "geojson";
import type { Bbox } from "../api/common.ts";
import type { LonLat } from "../api/maps.ts";
import { boxAround, unrolledBox } from "./bounds.ts";
import { partsOf } from "./parts.ts";
import { mainPlacementOf } from "./placement.ts";

/** Unrolled: across the antimeridian, its east is above 180. Null for a geometry without positions. */
export function envelopeOf(geometry: Geometry): Bbox | null {
  const box = boxAround(partsOf(geometry).map((part) => part.box));
  return box && unrolledBox(box);
}

/** The one point that stands for a shape: the centroid of its main parts. */
export function anchorOf(geometry: Geometry): LonLat | null {
  const parts = partsOf(geometry);
  return parts.length > 0 ? mainPlacementOf(parts).centroid : null;
}

/** An unrolled box, and the same a turn of the globe either way. */
export const inEveryTurn = ([west, south, east, north]: Bbox): Bbox[] =>
  [-360, 0, 360].map((turn) => [west + turn, south, east + turn, north]);

/** Narrows the stretch of the edge that lies within the box, one axis at a time. */
function edgeMeetsBox(from: Position, to: Position, box: Bbox): boolean {
  let enters = 0;
  let leaves = 1;
  for (const axis of [0, 1]) {
    const start = from[axis]!;
    const step = to[axis]! - start;
    const [low, high] = [box[axis]!, box[axis + 2]!];
    if (step === 0) {
      if (start < low || start > high) return false;
      continue;
    }
    const [atLow, atHigh] = [(low - start) / step, (high - start) / step];
    enters = Math.max(enters, Math.min(atLow, atHigh));
    leaves = Math.min(leaves, Math.max(atLow, atHigh));
  }
  return enters <= leaves;
}

/** Counts the edges that a ray to the east crosses, so holes need no case of their own. */
function encloses(rings: Position[][], x: number, y: number): boolean {
  let isInside = false;
  for (const ring of rings as [number, number][][]) {
    ring.forEach(([x1, y1], index) => {
      const [x0, y0] = ring.at(index - 1)!;
      const spans = y0 > y !== y1 > y;
      if (spans && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
    });
  }
  return isInside;
}

/** Whether a geometry and an unrolled box share a point. */
export function meetsBox(geometry: Geometry, unrolled: Bbox): boolean {
  const parts = partsOf(geometry);
  return inEveryTurn(unrolled).some((box) => {
    const pathMeetsBox = (positions: Position[]) =>
      positions.some((position, index) =>
        edgeMeetsBox(positions[index - 1] ?? position, position, box),
      );
    return parts.some(
      ({ kind, paths, box: [west, , east] }) =>
        west <= box[2] &&
        east >= box[0] &&
        (paths.some(pathMeetsBox) || (kind === "area" && encloses(paths, box[0], box[1]))),
    );
  });
}
