import type { Bbox } from "#shared/api/common.ts";
import { wrapLongitude } from "#shared/geometry/mercator.ts";
import type { Envelopes, Segment } from "./segment.ts";

/** The envelope of each row, from a geometry segment, or from latitude and longitude segments. */
export function envelopesOf([first, second]: readonly Segment[]): Envelopes {
  if (first?.kind === "geometry") return first.envelopes;
  if (first?.kind !== "scalar" || second?.kind !== "scalar") {
    throw new Error("Rows are placed by a geometry column, or by two number columns.");
  }
  const latitudes = first.values.slice();
  const longitudes = second.values.slice();
  for (let index = 0; index < latitudes.length; index++) {
    const longitude = longitudes[index]!;
    const isPlaced = Math.abs(latitudes[index]!) <= 90 && longitude >= -180 && longitude <= 360;
    longitudes[index] = isPlaced ? wrapLongitude(longitude) : NaN;
    if (!isPlaced) latitudes[index] = NaN;
  }
  return [longitudes, latitudes, longitudes, latitudes];
}

/** The bounds of the rows, or of those that `mask` marks. */
export function boundsOf(
  [wests, souths, easts, norths]: Envelopes,
  mask?: Uint8Array,
): Bbox | null {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let index = 0; index < wests.length; index++) {
    if (mask?.[index] === 0) continue;
    // NaN fails every comparison, which leaves out the rows without a place.
    if (wests[index]! < west) west = wests[index]!;
    if (souths[index]! < south) south = souths[index]!;
    if (easts[index]! > east) east = easts[index]!;
    if (norths[index]! > north) north = norths[index]!;
  }
  return west <= east ? [west, south, east, north] : null;
}
