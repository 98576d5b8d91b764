import type { Geometry } from "geojson";
import { fromGeojsonVt } from "vt-pbf";
import { mercatorX, mercatorY } from "#shared/geometry/mercator.ts";
import { anchorOf } from "#shared/geometry/shapes.ts";
import { Problem } from "#shared/problem.ts";
import { cellAt } from "../bases/segment.ts";
import type { Frame, Group } from "../queries/frame.ts";
import { envelopes, placingKey, requirePlacingColumns } from "../queries/placing.ts";
import { memory } from "../runtime/memory.ts";

export interface TileAddress {
  zoom: number;
  x: number;
  y: number;
}

const MAX_ZOOM = 24;
const EXTENT = 4096;
/** Rows in one cell of this grid, 4 pixels of a 256-pixel tile, become one feature. */
const CELLS_ACROSS = 64;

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

/** Each row's place on the Web Mercator square, or NaN. A shape stands at its anchor. */
function projected(frame: Frame, group: Group): Promise<{ xs: Float64Array; ys: Float64Array }> {
  const build = async () => {
    const [wests, souths, easts, norths] = await envelopes(frame, group);
    const [longitudes, latitudes] = [wests.slice(), souths.slice()];
    const [placing] = requirePlacingColumns(frame.sheet);
    if (placing!.type === "geometry") {
      const shapes = await frame.segment(placing!, group);
      for (let row = 0; row < wests.length; row++) {
        const hasExtent = wests[row]! < easts[row]! || souths[row]! < norths[row]!;
        if (hasExtent)
          [longitudes[row], latitudes[row]] = anchorOf(cellAt(shapes, row) as Geometry)!;
      }
    }
    return { xs: longitudes.map(mercatorX), ys: latitudes.map(mercatorY) };
  };
  return memory().cached(
    `projected/${placingKey(frame, group)}`,
    build,
    ({ xs }) => 2 * xs.byteLength,
  );
}

class CellGrid {
  readonly counts = new Uint32Array(CELLS_ACROSS ** 2);
  readonly firstPositions = new Uint32Array(CELLS_ACROSS ** 2).fill(0xffffffff);
  readonly sumsOfX = new Float64Array(CELLS_ACROSS ** 2);
  readonly sumsOfY = new Float64Array(CELLS_ACROSS ** 2);

  constructor(private readonly tile: TileAddress) {}

  add(xs: Float64Array, ys: Float64Array, mask: Uint8Array, start: number): void {
    const { zoom, x: left, y: top } = this.tile;
    const scale = 2 ** zoom;
    for (let row = 0; row < xs.length; row++) {
      // A tile owns its west and north edges only, so a row is in exactly one tile.
      const x = xs[row]! * scale - left;
      if (!(x >= 0 && x < 1) || mask[start + row] === 0) continue;
      const y = ys[row]! * scale - top;
      if (!(y >= 0 && y < 1)) continue;

      const cell = Math.floor(y * CELLS_ACROSS) * CELLS_ACROSS + Math.floor(x * CELLS_ACROSS);
      this.counts[cell]!++;
      this.firstPositions[cell] = Math.min(this.firstPositions[cell]!, start + row);
      this.sumsOfX[cell]! += Math.floor(x * EXTENT);
      this.sumsOfY[cell]! += Math.floor(y * EXTENT);
    }
  }
}

/** A Mapbox vector tile of the rows that `mask` marks, or nothing where it would be empty. */
export async function renderTile(frame: Frame, mask: Uint8Array, tile: TileAddress) {
  const grid = new CellGrid(tile);
  await frame.eachGroup(async (group) => {
    const { xs, ys } = await projected(frame, group);
    grid.add(xs, ys, mask, group.start);
  });

  const features = [...grid.counts].flatMap((count, cell) => {
    if (count === 0) return [];
    const centre = (sums: Float64Array) => Math.round(sums[cell]! / count);
    const point: [number, number] = [centre(grid.sumsOfX), centre(grid.sumsOfY)];
    const tags = { _id: frame.idAt(grid.firstPositions[cell]!), _count: count };
    return { type: 1 as const, geometry: [point], tags };
  });
  if (features.length === 0) return undefined;
  return fromGeojsonVt({ rows: { features } }, { version: 2, extent: EXTENT });
}
