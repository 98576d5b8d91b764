import type { DensityLayer } from "../../api/views/map-fields.ts";
import { DENSITY_PIXELS as SIDE } from "../../geometry/density-tile.ts";
import { colorScale, type ColorScale, type LookupTable } from "../../scales/color.ts";
import type { ColorScheme } from "../../scales/palettes.ts";

export const DEFAULT_POINT_SIZE = 3;

/** Keeps the scale from making the odd overlap of two points look hot. */
const LEAST_HEAT_RANGE = 10;

export const HEAT_LEGEND = {
  title: "Overlapping points",
  column: { id: "", name: "", type: "number", format: { decimals: 0 } },
} as const;

/** `hottest` is the most points that overlap anywhere in view. */
export function heatScale(layer: DensityLayer, hottest: number, scheme: ColorScheme): ColorScale {
  const { heatMin: min = 1, heatMax, palette = "heat" } = layer;
  const max = Math.max(heatMax ?? Math.max(hottest, LEAST_HEAT_RANGE), min + 1);
  // As the domain, and not as bounds, the range leaves no point uncoloured.
  const domain = { count: 2, min, max, smallestPositive: min };
  return colorScale({ type: "log", palette }, domain, scheme);
}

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

/** Four bytes for each count. */
export function heatPixels(heat: Uint32Array, table: LookupTable) {
  const [pixels, colors] = [new Uint32Array(heat.length), new Uint32Array(table.colors.buffer)];
  const known = Int32Array.from({ length: REMEMBERED_COUNTS }, (_, count) => table.entryOf(count));
  for (let pixel = 0; pixel < heat.length; pixel++) {
    const count = heat[pixel]!;
    if (count > 0) pixels[pixel] = colors[known[count] ?? table.entryOf(count)]!;
  }
  return new Uint8ClampedArray(pixels.buffer);
}
