import type { MultiPolygon, Polygon, Position } from "geojson";

interface Ring {
  positions: Position[];
  /** Positive where the ring runs counterclockwise. */
  area: number;
  box: [west: number, south: number, east: number, north: number];
}

/** Repeats the first position at the end, and until there are the four that GeoJSON asks for. */
export function closeRing(positions: Position[]): Position[] {
  const [first, last] = [positions[0], positions.at(-1)];
  if (!first || !last) return positions;
  const ring = first[0] === last[0] && first[1] === last[1] ? positions : [...positions, first];
  while (ring.length < 4) ring.push(first);
  return ring;
}

function measure(positions: Position[]): Ring {
  const [x0, y0] = positions[0] as [number, number];
  const box: Ring["box"] = [x0, y0, x0, y0];
  let area = 0;
  for (let at = 1; at < positions.length; at++) {
    const [x, y] = positions[at] as [number, number];
    const [lastX, lastY] = positions[at - 1] as [number, number];
    // Measured from the first position, so that large coordinates do not drown a small ring.
    area += ((lastX - x0) * (y - y0) - (x - x0) * (lastY - y0)) / 2;
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return { positions, area, box };
}

/** Undefined for a position on the ring itself. */
function isInside(position: Position, ring: Position[]): boolean | undefined {
  const [x, y] = position as [number, number];
  let inside = false;
  for (let at = 1; at < ring.length; at++) {
    const [x0, y0] = ring[at - 1] as [number, number];
    const [x1, y1] = ring[at] as [number, number];
    const side = (x1 - x0) * (y - y0) - (x - x0) * (y1 - y0);
    if (side === 0 && (x - x0) * (x - x1) <= 0 && (y - y0) * (y - y1) <= 0) return undefined;
    if (y0 > y !== y1 > y && side > 0 === y1 > y0) inside = !inside;
  }
  return inside;
}

function contains(outer: Ring, hole: Ring): boolean {
  const [a, b] = [outer.box, hole.box];
  if (b[0] < a[0] || b[1] < a[1] || b[2] > a[2] || b[3] > a[3]) return false;
  // A hole may touch its outer ring, so the first position off that ring decides.
  for (const position of hole.positions) {
    const inside = isInside(position, outer.positions);
    if (inside !== undefined) return inside;
  }
  return true;
}

const wound = ({ positions, area }: Ring, sign: 1 | -1) =>
  area * sign < 0 ? positions.toReversed() : positions;

/**
 * Groups a shape's rings, which come in any order: clockwise ones are outer rings, and each of the
 * others is a hole in the smallest that contains it. GeoJSON winds both the other way round.
 */
export function assemblePolygons(parts: Position[][]): Polygon | MultiPolygon {
  const rings = parts.map((part) => measure(closeRing(part)));
  // Some programs write every ring the wrong way round, which shows in the largest.
  const largest = rings.reduce((a, b) => (Math.abs(b.area) > Math.abs(a.area) ? b : a));
  const isHole = ({ area }: Ring) => area * largest.area < 0;

  const outers = rings.filter((ring) => !isHole(ring));
  const smallestFirst = outers.toSorted((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const polygons = new Map(outers.map((outer) => [outer, [wound(outer, 1)]]));
  for (const hole of rings.filter(isHole)) {
    const outer = smallestFirst.find((candidate) => contains(candidate, hole));
    if (outer) polygons.get(outer)!.push(wound(hole, -1));
    else polygons.set(hole, [wound(hole, 1)]);
  }

  const coordinates = [...polygons.values()];
  return coordinates.length === 1
    ? { type: "Polygon", coordinates: coordinates[0]! }
    : { type: "MultiPolygon", coordinates };
}
