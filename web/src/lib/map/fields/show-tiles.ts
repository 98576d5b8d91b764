import { point, type GridLayer, type LatLng, type Map as LeafletMap } from "leaflet";
import { TILE_SIZE, wrapColumn } from "#shared/maps/tile-grid.ts";
import type { Stage } from "../layer.ts";

/** Puts a layer of tiles on the stage, which then knows when it is busy or has failed. */
export function showTiles({ map, report, signal }: Stage, tiles: GridLayer): void {
  signal.throwIfAborted();
  tiles.on({
    loading: () => report({ busy: true, failure: undefined }),
    load: () => report({ busy: false }),
    tileerror: ({ error }) => report({ failure: error }),
  });
  tiles.addTo(map);
  report({ busy: tiles.isLoading() });
}

/** The tile under a position, numbered within the first copy of the world, and the pixel in it. */
export function tileUnder(map: LeafletMap, position: LatLng) {
  const z = Math.round(map.getZoom());
  const pixel = map.project(position, z);
  const { x: column, y } = pixel.divideBy(TILE_SIZE).floor();
  const corner = point(column, y).multiplyBy(TILE_SIZE);
  return { address: { z, x: wrapColumn(column, z), y }, corner, within: pixel.subtract(corner) };
}
