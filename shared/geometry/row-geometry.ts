import type { Geometry } from "geojson";
import type { Cell } from "../values/cell.ts";

/** From a shape's cell, or from latitude and longitude. Null for a row that is not on the map. */
export function rowGeometry([first = null, longitude]: readonly Cell[]): Geometry | null {
  if (typeof first === "object") return first;
  if (typeof first !== "number" || typeof longitude !== "number") return null;
  const isOnEarth = Math.abs(first) <= 90 && Math.abs(longitude) <= 180;
  return isOnEarth ? { type: "Point", coordinates: [longitude, first] } : null;
}
