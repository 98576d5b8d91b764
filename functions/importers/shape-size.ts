import type { Geometry } from "geojson";
import { limits } from "#shared/limits.ts";

/** Three numbers at their longest, with their brackets and commas. */
const LONGEST_POSITION_BYTES = 80;

function positionsIn(coordinates: readonly unknown[]): number {
  if (!Array.isArray(coordinates[0])) return 1;
  return coordinates.reduce<number>((sum, part) => sum + positionsIn(part as unknown[]), 0);
}

const positionCount = (shape: Geometry): number =>
  shape.type === "GeometryCollection"
    ? shape.geometries.reduce((sum, member) => sum + positionCount(member), 0)
    : positionsIn(shape.coordinates);

/** Measures it as GeoJSON. Few shapes have enough positions to be worth writing out for that. */
export const isShapeTooLarge = (shape: Geometry): boolean =>
  positionCount(shape) * LONGEST_POSITION_BYTES > limits.geometryCellBytes &&
  JSON.stringify(shape).length > limits.geometryCellBytes;
