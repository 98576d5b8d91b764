import { DENSITY_PIXELS as SIDE } from "#shared/geometry/density-tile.ts";
import type { LookupTable } from "#shared/scales/color.ts";

export const DEFAULT_POINT_SIZE = 3;

/** The counts of the tile this far across and down from the one in hand, where it is loaded. */
export type Neighbours = (across: number, down: number) => Uint32Array | undefined;

/** The pixels that a point covers, as steps from its own. */
function discOf(size: number): [x: number, y: number][] {
  const [first, middle] = [-Math.floor((size - 1) / 2), (size - 1) / 2];
  const steps = Array.from({ length: size }, (_, step) => step);
  return steps.flatMap((y) =>
    steps
      .filter((x) => Math.hypot(x - middle, y - middle) <= size / 2)
      .map((x): [number, number] => [first + x, first + y]),
  );
}

/** How many points cover each pixel of a tile, counting those that reach in from its neighbours. */
export function spreadHeat(neighbours: Neighbours, pointSize: number): Uint32Array {
  const heat = new Uint32Array(SIDE * SIDE);
  const disc = discOf(pointSize);
  for (const down of [-1, 0, 1]) {
    for (const across of [-1, 0, 1]) {
      const counts = neighbours(across, down);
      if (!counts) continue;
      for (const [x, y] of disc) addShifted(heat, counts, x + across * SIDE, y + down * SIDE);
    }
  }
  return heat;
}

function addShifted(heat: Uint32Array, counts: Uint32Array, right: number, down: number): void {
  const [firstX, endX] = [Math.max(right, 0), Math.min(SIDE + right, SIDE)];
  const shift = down * SIDE + right;
  for (let y = Math.max(down, 0); y < Math.min(SIDE + down, SIDE); y++) {
    for (let pixel = y * SIDE + firstX; pixel < y * SIDE + endX; pixel++) {
      heat[pixel]! += counts[pixel - shift]!;
    }
  }
}

/** The most common counts keep their entry, which spares a logarithm for each pixel. */
const REMEMBERED_COUNTS = 1_024;

export function heatImage(heat: Uint32Array, table: LookupTable): ImageData {
  const image = new ImageData(SIDE, SIDE);
  const [pixels, colors] = [
    new Uint32Array(image.data.buffer),
    new Uint32Array(table.colors.buffer),
  ];
  const known = Int32Array.from({ length: REMEMBERED_COUNTS }, (_, count) => table.entryOf(count));
  for (let pixel = 0; pixel < heat.length; pixel++) {
    const count = heat[pixel]!;
    if (count > 0) pixels[pixel] = colors[known[count] ?? table.entryOf(count)]!;
  }
  return image;
}
