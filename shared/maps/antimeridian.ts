import type { Position } from "geojson";

/** The same meridian, named so that it lies within half a turn of `reference`. */
export const nearestLongitude = (longitude: number, reference: number): number =>
  longitude + 360 * Math.round((reference - longitude) / 360);

/**
 * Lets a line run on past ±180° instead of jumping to the other edge, which a flat map would draw
 * as a streak across the world.
 */
export function unwrapLine(line: Position[]): Position[] {
  let previous = line[0]?.[0] ?? 0;
  let sum = 0;
  const unwrapped = line.map(([longitude = 0, latitude = 0]) => {
    previous = nearestLongitude(longitude, previous);
    sum += previous;
    return [previous, latitude] as const;
  });

  // A ring and its holes must end up in the same copy of the world, wherever each one starts.
  const middle = sum / line.length;
  const shift = nearestLongitude(middle, 0) - middle;
  return unwrapped.map(([longitude, latitude]) => [longitude + shift, latitude]);
}

/** As `unwrapLine`. A ring around a pole no longer meets itself, so it is closed over the pole. */
export function unwrapRing(ring: Position[]): Position[] {
  const line = unwrapLine(ring);
  const [firstLongitude = 0, latitude = 0] = line[0] ?? [];
  const [lastLongitude = 0] = line.at(-1) ?? [];
  if (Math.abs(lastLongitude - firstLongitude) < 180) return line;

  const pole = Math.sign(latitude) * 90;
  return [...line, [lastLongitude, pole], [firstLongitude, pole], [firstLongitude, latitude]];
}
