// Tiles that are clipped one by one show seams in a PDF reader. So their pieces join in one path.
import { clipLine } from "#shared/geometry/clip.ts";
import type { Line } from "#shared/maps/features/feature-tile.ts";
import { TILE_SIZE, type TilePlace } from "#shared/maps/tile-grid.ts";
import { verbs } from "../../drawing.ts";

/** A hundredth of a pixel is finer than any printer. */
const rounded = (pixels: number) => Math.round(pixels * 100) / 100;

function addLine(path: number[], flat: number[], { left, top, stretch }: TilePlace): void {
  for (let at = 0; at < flat.length; at += 2) {
    const [x, y] = [left + flat[at]! * stretch, top + flat[at + 1]! * stretch];
    path.push(at === 0 ? verbs.move : verbs.line, rounded(x), rounded(y));
  }
}

const flatten = (line: Line, scale: number) => line.flatMap(([x, y]) => [x * scale, y * scale]);

/** For a fill by the nonzero rule, under which the pieces' overhangs merge. */
export function addRings(path: number[], rings: readonly Line[], scale: number, tile: TilePlace) {
  for (const ring of rings.filter(({ length }) => length > 2)) {
    addLine(path, flatten(ring, scale), tile);
    path.push(verbs.close);
  }
}

/** For a pen. The overhang is left out, and with it the edges along which a polygon was cut. */
export function addStrokes(path: number[], lines: readonly Line[], scale: number, tile: TilePlace) {
  for (const line of lines) {
    for (const part of clipLine(flatten(line, scale), 0, TILE_SIZE)) addLine(path, part, tile);
  }
}

export const roundPen = (colour: string, width: number) =>
  ({ colour, width, cap: "round", join: "round" }) as const;
