import type { Geometry, Position } from "geojson";
import type { Bbox } from "../api/common.ts";

/** A point, a line or a polygon, as the lists of positions that draw it. */
interface Part {
  paths: Position[][];
  isArea: boolean;
}

const path = (positions: Position[]): Part => ({ paths: [positions], isArea: false });
const area = (rings: Position[][]): Part => ({ paths: rings, isArea: true });

function partsOf(geometry: Geometry): Part[] {
  switch (geometry.type) {
    case "Point":
      return [path([geometry.coordinates])];
    case "MultiPoint":
      return geometry.coordinates.map((position) => path([position]));
    case "LineString":
      return [path(geometry.coordinates)];
    case "MultiLineString":
      return geometry.coordinates.map(path);
    case "Polygon":
      return [area(geometry.coordinates)];
    case "MultiPolygon":
      return geometry.coordinates.map(area);
    case "GeometryCollection":
      return geometry.geometries.flatMap(partsOf);
  }
}

function envelopeOfParts(parts: readonly Part[]): Bbox | null {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const positions of parts.flatMap(({ paths }) => paths)) {
    for (const [longitude, latitude] of positions as [number, number][]) {
      west = Math.min(west, longitude);
      east = Math.max(east, longitude);
      south = Math.min(south, latitude);
      north = Math.max(north, latitude);
    }
  }
  return west <= east ? [west, south, east, north] : null;
}

/** Null for a geometry without positions. */
export const envelopeOf = (geometry: Geometry): Bbox | null => envelopeOfParts(partsOf(geometry));

const spanOf = ([west, south, east, north]: Bbox): number => east - west + (north - south);

/**
 * The one point that stands for a shape: the middle of its largest part. The middle of the whole
 * would put France, with its overseas parts, in the Atlantic.
 */
export function anchorOf(geometry: Geometry): [longitude: number, latitude: number] | null {
  const boxes = partsOf(geometry)
    .map((part) => envelopeOfParts([part]))
    .filter((box) => box !== null);
  if (boxes.length === 0) return null;
  const [west, south, east, north] = boxes.reduce((largest, box) =>
    spanOf(box) > spanOf(largest) ? box : largest,
  );
  return [(west + east) / 2, (south + north) / 2];
}

export function unionOf(a: Bbox | null, b: Bbox | null): Bbox | null {
  if (!a || !b) return a ?? b;
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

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

/** Whether a geometry and a box share a point. The box must not cross the antimeridian. */
export function meetsBox(geometry: Geometry, box: Bbox): boolean {
  const pathMeetsBox = (positions: Position[]) =>
    positions.some((position, index) =>
      edgeMeetsBox(positions[index - 1] ?? position, position, box),
    );
  return partsOf(geometry).some(
    ({ paths, isArea }) => paths.some(pathMeetsBox) || (isArea && encloses(paths, box[0], box[1])),
  );
}
