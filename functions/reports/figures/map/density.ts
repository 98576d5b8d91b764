import type { LayerOf } from "#shared/api/views/map.ts";
import { unpackCounts } from "#shared/geometry/density-tile.ts";
import { extentNotices } from "#shared/maps/features/notices.ts";
import {
  DEFAULT_POINT_SIZE,
  HEAT_LEGEND,
  heatPixels,
  heatScale,
  spreadHeat,
} from "#shared/maps/fields/heat.ts";
import { tileKey, wrapColumn, type TileAddress } from "#shared/maps/tile-grid.ts";
import { renderDensityTile } from "../../../maps/tiles.ts";
import { extentOfRows, type LayerKind } from "./layer.ts";
import { mosaic } from "./mosaic.ts";
import { loadTiles, tilesIn, type LoadedTiles } from "./tiles.ts";

/** Gives how many points cover each pixel of a tile, and works that out once. */
function heatSpreader(tiles: LoadedTiles<Uint32Array>, pointSize: number) {
  const known = new Map<string, Uint32Array>();
  return (address: TileAddress): Uint32Array => {
    const { z, x, y } = address;
    const neighbours = (across: number, down: number) =>
      tiles.at({ z, x: wrapColumn(x + across, z), y: y + down });
    const heat = known.get(tileKey(address)) ?? spreadHeat(neighbours, pointSize);
    known.set(tileKey(address), heat);
    return heat;
  };
}

export const density: LayerKind<LayerOf<"density">> = async (layer, rows) => {
  const extent = await extentOfRows(rows);
  return {
    box: extent.bbox,
    async load(reach) {
      // Coarser tiles would make larger dots, and so other counts.
      const tiles = await loadTiles({ ...rows, mostBytes: Infinity }, reach, {
        render: (frame, tile) => renderDensityTile(frame, tile, rows.query),
        decode: unpackCounts,
        // Its counts, and their spread.
        bytesOf: ({ byteLength }) => 2 * byteLength,
      });
      const heatOf = heatSpreader(tiles, layer.pointSize ?? DEFAULT_POINT_SIZE);
      return ({ view }) => {
        const peaks = tilesIn(view, tiles.z).map(({ address }) =>
          heatOf(address).reduce((most, count) => Math.max(most, count), 0),
        );
        const { legend, lookupTable } = heatScale(layer, Math.max(0, ...peaks), "light");
        const table = lookupTable!();
        return {
          legends: (chips) => [
            chips.titled(HEAT_LEGEND.title, chips.colors(legend, HEAT_LEGEND.column)),
          ],
          notices: extentNotices(extent),
          paint: () => mosaic(view, tiles.z, (address) => heatPixels(heatOf(address), table)),
        };
      };
    },
  };
};
