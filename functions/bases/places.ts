import type { Bounds } from "#shared/geometry/bounds.ts";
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

/** Widens the bounds by the rows, or by those that `mask` marks. */
export function addEnvelopes(
  bounds: Bounds,
  [wests, souths, easts, norths]: Envelopes,
  mask?: Uint8Array,
): void {
  for (let row = 0; row < wests.length; row++) {
    if (mask?.[row] !== 0) bounds.add(wests[row]!, souths[row]!, easts[row]!, norths[row]!);
  }
}
