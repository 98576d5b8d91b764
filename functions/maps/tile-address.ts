import { Problem } from "#shared/problem.ts";

export interface TileAddress {
  zoom: number;
  x: number;
  y: number;
}

export const MAX_ZOOM = 24;

/** A vector tile is this many units across. */
export const EXTENT = 4096;

export function parseTileAddress(parts: Record<"z" | "x" | "y", string>): TileAddress {
  const whole = (text: string) => (/^\d+$/.test(text) ? Number(text) : Infinity);
  const [zoom, x, y] = [whole(parts.z), whole(parts.x), whole(parts.y)];
  if (zoom <= MAX_ZOOM && Math.max(x, y) < 2 ** zoom) return { zoom, x, y };
  throw new Problem(
    400,
    "no-such-tile",
    `There is no tile ${parts.z}/${parts.x}/${parts.y}. Zoom runs from 0 to ${MAX_ZOOM}, ` +
      "and x and y from 0 to 2^zoom - 1.",
  );
}
