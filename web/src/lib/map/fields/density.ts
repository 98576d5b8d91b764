import type { Point } from "leaflet";
import type { LayerOf } from "#shared/api/views/map.ts";
import { decodeTile } from "#shared/maps/features/feature-tile.ts";
import { extentNotices } from "#shared/maps/features/notices.ts";
import { DEFAULT_POINT_SIZE, HEAT_LEGEND } from "#shared/maps/fields/heat.ts";
import { TILE_SIZE, wrapColumn } from "#shared/maps/tile-grid.ts";
import { fetchTile } from "#client/maps.ts";
import ColorLegend from "../../scales/ColorLegend.svelte";
import { legendOf, type Hit, type LayerContext, type LayerKind } from "../layer.ts";
import { remembered } from "../remembered.ts";
import { extentOf } from "../sheet-rows.ts";
import { DensityTiles } from "./density-tiles.ts";
import { showTiles } from "./show-tiles.ts";

/** Two zooms further in, a vector tile merges only the rows that share one pixel of the view. */
const FINER = 4;

async function rowsInPixel(context: LayerContext, pixel: Point, signal: AbortSignal) {
  const { api, address, map } = context;
  const z = Math.round(map.getZoom()) + Math.log2(FINER);
  const tile = pixel.divideBy(TILE_SIZE / FINER).floor();
  const within = pixel.subtract(tile.multiplyBy(TILE_SIZE / FINER));
  const finer = { z, x: wrapColumn(tile.x, z), y: tile.y };
  const query = { ...context.query, shapes: "centroids" as const };
  const bytes = await remembered(context, ["density rows", finer, query], () =>
    fetchTile(api, address, finer, query, signal),
  );
  return decodeTile(bytes).points.filter(
    ({ x, y }) => Math.floor(x / FINER) === within.x && Math.floor(y / FINER) === within.y,
  );
}

export default {
  async draw(layer, context) {
    const { map, report } = context;
    report({ notices: extentNotices(await extentOf(context, context.signal)) });
    const tiles = new DensityTiles(layer, context, ({ legend }) => {
      report({ legend: legendOf(ColorLegend, { legend, ...HEAT_LEGEND }) });
    });
    showTiles(context, tiles);

    async function hitAt(pixel: Point, signal: AbortSignal): Promise<Hit | undefined> {
      const position = map.unproject(pixel.add([0.5, 0.5]), Math.round(map.getZoom()));
      const rows = await rowsInPixel(context, pixel, signal);
      const count = rows.reduce((sum, row) => sum + row.count, 0);
      const radius = (layer.pointSize ?? DEFAULT_POINT_SIZE) / 2 + 1;
      return rows[0] && { position, rowId: rows[0].id, count, radius };
    }
    return {
      hitTest(position, reach, signal) {
        const pixel = tiles.nearestPixel(position, reach);
        return pixel && hitAt(pixel, signal);
      },
      async hitsInView(signal) {
        const hits = await Promise.all(tiles.fullestPixels().map((pixel) => hitAt(pixel, signal)));
        return hits.filter((hit) => hit !== undefined);
      },
      remove: () => void tiles.remove(),
    };
  },

  suggest: (sheet) =>
    sheet.geometry ? { kind: "density" as const, sheet: sheet.id } : "The sheet has no positions.",

  settings: () => import("./DensitySettings.svelte"),
} satisfies LayerKind<LayerOf<"density">>;
