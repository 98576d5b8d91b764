import type { Bbox } from "../api/common.ts";
import { nearestLongitude } from "./antimeridian.ts";

/** Web Mercator ends here, and places nearer a pole are drawn on its edge. */
export const LAST_LATITUDE = 85.05;

/** To about ten centimetres. */
const tidyDegrees = (degrees: number): number => Number(degrees.toFixed(6));

/** A box on the map, which may lie in any copy of the world, as the API's `bbox` takes it. */
export function boundsInView([west, south, east, north]: Bbox): Bbox {
  const isWhole = east - west >= 360;
  const width = east - west;
  const start = nearestLongitude(west, 0);
  const end = start + width > 180 ? start + width - 360 : start + width;
  return [
    isWhole ? -180 : start,
    south <= -LAST_LATITUDE ? -90 : south,
    isWhole ? 180 : end,
    north >= LAST_LATITUDE ? 90 : north,
  ].map(tidyDegrees) as Bbox;
}

/** A position in any copy of the world, as data holds it. */
export const tidyPosition = ({ lat, lng }: { lat: number; lng: number }) => ({
  latitude: tidyDegrees(lat),
  longitude: tidyDegrees(nearestLongitude(lng, 0)),
});

export const isBox = (box: unknown): box is Bbox =>
  Array.isArray(box) && box.length === 4 && box.every(Number.isFinite) && box[1] <= box[3];
