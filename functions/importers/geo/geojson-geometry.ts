import type { Geometry, Position } from "geojson";
import { isFields, type Value } from "../records/value.ts";
import { closeRing } from "./shapefile/rings.ts";

/** How many lists deep the positions of each type lie. */
export const POSITION_DEPTHS = new Map<Value | undefined, number>([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

type Coordinates = Position | Coordinates[];

/** Some programs write numbers in quotes. */
const numberOf = (value: Value) =>
  typeof value === "number"
    ? value
    : typeof value === "string" && value.trim()
      ? Number(value)
      : NaN;

function readCoordinates(value: Value | undefined, depth: number): Coordinates | undefined {
  if (!Array.isArray(value)) return undefined;
  if (depth > 0) {
    const members = value.map((member) => readCoordinates(member, depth - 1));
    return members.every((member) => member !== undefined) ? members : undefined;
  }
  // A height that is not known is often written as null.
  const position = value.slice(0, value.findLastIndex((axis) => axis !== null) + 1).map(numberOf);
  return position.length >= 2 && position.every(Number.isFinite) ? position : undefined;
}

function withClosedRings(geometry: Geometry): Geometry {
  if (geometry.type === "Polygon")
    return { ...geometry, coordinates: geometry.coordinates.map(closeRing) };
  if (geometry.type !== "MultiPolygon") return geometry;
  return { ...geometry, coordinates: geometry.coordinates.map((rings) => rings.map(closeRing)) };
}

/** A geometry in whatever system it is in. Null where it is empty, and undefined where it is none. */
export function readGeometry(value: Value): Geometry | null | undefined {
  if (!isFields(value)) return value === null ? null : undefined;
  if (value.size === 0) return null;

  const type = value.get("type");
  const members = value.get("geometries");
  if (type === "GeometryCollection" && Array.isArray(members)) {
    const geometries = members.map(readGeometry).filter((member) => member !== null);
    if (!geometries.every((member) => member !== undefined)) return undefined;
    return geometries.length > 0 ? { type, geometries } : null;
  }

  const depth = POSITION_DEPTHS.get(type);
  const written = value.get("coordinates");
  if (depth === undefined) return undefined;
  if (written === null || (Array.isArray(written) && written.every((axis) => axis === null)))
    return null;
  const coordinates = readCoordinates(written, depth);
  return coordinates && withClosedRings({ type, coordinates } as Geometry);
}
