import type { Geometry } from "geojson";
import { limits } from "../limits.ts";

type Check = (value: unknown) => boolean;

const isPosition: Check = (value) =>
  Array.isArray(value) &&
  value.length >= 2 &&
  value.every(Number.isFinite) &&
  // Some data counts longitude from 0 to 360, or runs past the antimeridian to stay in one piece.
  Math.abs(value[0] as number) <= 360 &&
  Math.abs(value[1] as number) <= 90;

const listOf =
  (isItem: Check, fewest: number): Check =>
  (value) =>
    Array.isArray(value) && value.length >= fewest && value.every(isItem);

const isLine = listOf(isPosition, 2);
const isPolygon = listOf(listOf(isPosition, 4), 1);

const coordinateChecks = new Map<unknown, Check>([
  ["Point", isPosition],
  ["MultiPoint", listOf(isPosition, 0)],
  ["LineString", isLine],
  ["MultiLineString", listOf(isLine, 0)],
  ["Polygon", isPolygon],
  ["MultiPolygon", listOf(isPolygon, 0)],
]);

function isGeometryAt(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null || depth > limits.nesting) return false;
  const { type, coordinates, geometries } = value as Record<string, unknown>;
  if (type === "GeometryCollection") {
    return listOf((member) => isGeometryAt(member, depth + 1), 0)(geometries);
  }
  return coordinateChecks.get(type)?.(coordinates) ?? false;
}

/** Whether a value is a GeoJSON geometry with coordinates in degrees. */
export const isGeometry = (value: unknown): value is Geometry => isGeometryAt(value, 0);
