import type { Geometry, Position } from "geojson";
import type { Bbox } from "../api/common.ts";

/**
 * A point, a line or a polygon, unrolled: where it crosses the antimeridian, its longitudes run on
 * past 180. A polygon's first path is its shell, and the others are holes.
 */
export interface Part {
  kind: "point" | "line" | "area";
  paths: Position[][];
  /** Its west is between -180 and 180. */
  box: Bbox;
}

/** A step in longitude above this goes round the other way. */
const LINE_JUMP = 180;
/** Higher for rings, since a plain rectangle may well be wider than half the world. */
const RING_JUMP = 270;

function boxOf(path: readonly Position[]): Bbox {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [longitude, latitude] of path as [number, number][]) {
    west = Math.min(west, longitude);
    east = Math.max(east, longitude);
    south = Math.min(south, latitude);
    north = Math.max(north, latitude);
  }
  return [west, south, east, north];
}

const shifted = (path: Position[], degrees: number): Position[] =>
  degrees === 0 ? path : path.map(([longitude, latitude]) => [longitude! + degrees, latitude!]);

/** The whole turns of the globe that bring a longitude nearest to another. */
export const turnsTowards = (longitude: number, target: number): number =>
  Math.round((target - longitude) / 360) * 360;

export const middleOf = ([west, , east]: Bbox): number => (west + east) / 2;

function unroll(path: Position[], isJump: (step: number) => boolean): Position[] {
  let turns = 0;
  return path.map((position, index) => {
    const step = position[0]! - (path[index - 1] ?? position)[0]!;
    if (isJump(Math.abs(step))) turns -= Math.sign(step) * 360;
    return turns === 0 ? position : [position[0]! + turns, position[1]!];
  });
}

const comesBack = (ring: Position[]): boolean => Math.abs(ring[0]![0]! - ring.at(-1)![0]!) <= 180;

/** Positive where the ring runs anticlockwise. */
export function signedArea(ring: readonly Position[]): number {
  const [originX, originY] = ring[0] as [number, number];
  let twice = 0;
  for (let index = 2; index < ring.length; index++) {
    const [from, to] = [ring[index - 1]!, ring[index]!];
    twice += (from[0]! - originX) * (to[1]! - originY) - (to[0]! - originX) * (from[1]! - originY);
  }
  return twice / 2;
}

function unrollRing(given: Position[]): Position[] {
  const [first, last] = [given[0]!, given.at(-1)!];
  const ring = first[0] === last[0] && first[1] === last[1] ? given : [...given, first];
  const unrolled = unroll(ring, (step) => step > RING_JUMP);
  if (comesBack(unrolled) && signedArea(unrolled) !== 0) return unrolled;

  // An edge from -180 to 180 may be meant as it stands: along the foot of Antarctica, say.
  const spanning = unroll(ring, (step) => step > RING_JUMP && step < 360);
  if (comesBack(spanning)) return spanning;

  // The ring goes round the world, so it holds a pole.
  const [, south, , north] = boxOf(unrolled);
  const pole = south + north < 0 ? -90 : 90;
  return [...unrolled, [unrolled.at(-1)![0]!, pole], [first[0]!, pole], first];
}

function partOf(kind: Part["kind"], [outline, ...holes]: Position[][]): Part {
  const [west, south, east, north] = boxOf(outline!);
  const shift = Math.abs(west) <= 180 ? 0 : turnsTowards(west, 0);
  const box: Bbox = [west + shift, south, east + shift, north];
  const inner = holes.map((hole) =>
    shifted(hole, turnsTowards(middleOf(boxOf(hole)), middleOf(box))),
  );
  return { kind, paths: [shifted(outline!, shift), ...inner], box };
}

const point = (position: Position): Part => partOf("point", [[position]]);

const line = (path: Position[]): Part =>
  partOf("line", [unroll(path, (step) => step > LINE_JUMP && step < 360)]);

function area(given: Position[][]): Part {
  const rings = given.map(unrollRing);
  // Round a pole, files differ on which ring they call the shell.
  if (rings.length > 1) rings.sort((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)));
  return partOf("area", rings);
}

export function partsOf(geometry: Geometry): Part[] {
  switch (geometry.type) {
    case "Point":
      return [point(geometry.coordinates)];
    case "MultiPoint":
      return geometry.coordinates.map(point);
    case "LineString":
      return [line(geometry.coordinates)];
    case "MultiLineString":
      return geometry.coordinates.map(line);
    case "Polygon":
      return [area(geometry.coordinates)];
    case "MultiPolygon":
      return geometry.coordinates.map(area);
    case "GeometryCollection":
      return geometry.geometries.flatMap(partsOf);
  }
}
