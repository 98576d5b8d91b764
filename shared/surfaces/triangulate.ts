import Delaunator from "delaunator";
import type { Mesh } from "./mesh.ts";

export type Points = Omit<Mesh, "triangles">;

/** Makes one point of those at one position, with the mean of their values. Order is kept. */
export function mergeRepeated(points: Points): Points {
  // Adding zero makes -0 the same bits as 0.
  const positions = points.positions.map((degrees) => degrees + 0);
  const words = new Uint32Array(positions.buffer);
  const count = points.values.length;
  const values = new Float64Array(count);
  const repeats = new Uint32Array(count);
  const bits = Math.ceil(Math.log2(2 * count + 2));
  // A hash table of the points kept so far, which are packed at the front of `positions`.
  const slots = new Int32Array(2 ** bits).fill(-1);
  let kept = 0;

  for (let point = 0; point < count; point++) {
    const [x, y] = [positions[2 * point]!, positions[2 * point + 1]!];
    let hash = 0;
    for (let word = 4 * point; word < 4 * point + 4; word++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[word]!, 0x9e3779b1);
    }
    let slot = hash >>> (32 - bits);
    const isAnother = (vertex: number) =>
      vertex >= 0 && (positions[2 * vertex] !== x || positions[2 * vertex + 1] !== y);
    while (isAnother(slots[slot]!)) slot = (slot + 1) % slots.length;

    if (slots[slot] === -1) {
      positions[2 * kept] = x;
      positions[2 * kept + 1] = y;
      slots[slot] = kept++;
    }
    const vertex = slots[slot]!;
    values[vertex]! += (points.values[point]! - values[vertex]!) / ++repeats[vertex]!;
  }
  return { positions: positions.slice(0, 2 * kept), values: values.slice(0, kept) };
}

/** Points on a line, but for rounding, cover less than this share of the square on their span. */
const LEAST_AREA = 1e-10;

function isFlat(positions: Float64Array, hull: Uint32Array): boolean {
  const offsets = Array.from(hull, (vertex) => ({
    x: positions[2 * vertex]! - positions[2 * hull[0]!]!,
    y: positions[2 * vertex + 1]! - positions[2 * hull[0]! + 1]!,
  }));
  let [area, span] = [0, 0];
  offsets.forEach(({ x, y }, index) => {
    const previous = offsets.at(index - 1)!;
    area += previous.x * y - x * previous.y;
    span = Math.max(span, x * x + y * y);
  });
  return Math.abs(area) <= span * LEAST_AREA;
}

/** Delaunay's triangles, in the plane of longitude and latitude. Points on one line have none. */
export function triangulate(positions: Float64Array): Uint32Array {
  const { triangles, hull } = new Delaunator(positions);
  return isFlat(positions, hull) ? new Uint32Array() : triangles.slice();
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

function kilometresBetween(positions: Float64Array, a: number, b: number): number {
  const [latitudeA, latitudeB] = [positions[2 * a + 1]! * RADIANS, positions[2 * b + 1]! * RADIANS];
  const across = Math.sin(((positions[2 * a]! - positions[2 * b]!) * RADIANS) / 2) ** 2;
  const down = Math.sin((latitudeA - latitudeB) / 2) ** 2;
  const haversine = down + Math.cos(latitudeA) * Math.cos(latitudeB) * across;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(haversine, 1)));
}

export function withoutLongEdges(mesh: Mesh, kilometres: number): Mesh {
  const { positions, triangles } = mesh;
  const isShort = (from: number, to: number) =>
    kilometresBetween(positions, triangles[from]!, triangles[to]!) <= kilometres;
  const kept = new Uint32Array(triangles.length);
  let length = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    if (!isShort(at, at + 1) || !isShort(at + 1, at + 2) || !isShort(at + 2, at)) continue;
    for (let corner = 0; corner < 3; corner++) kept[length++] = triangles[at + corner]!;
  }
  return { ...mesh, triangles: kept.slice(0, length) };
}
