import type { LayerOf } from "#shared/api/views/map.ts";
import {
  meshQuery,
  polarNotices,
  SURFACE_SCALE,
  valueColumn,
} from "#shared/maps/fields/mesh-layer.ts";
import { surfacePixels } from "#shared/maps/fields/surface-pixels.ts";
import { surfaceNotices } from "#shared/maps/fields/surface.ts";
import { worldWidth } from "#shared/maps/fitting.ts";
import { TILE_SIZE, type TileAddress } from "#shared/maps/tile-grid.ts";
import { colorScale } from "#shared/scales/color.ts";
import { Sampler } from "#shared/surfaces/sampler.ts";
import { withMesh } from "../../../maps/surfaces/with-mesh.ts";
import { sheetSource } from "../sheet-source.ts";
import { extentOfRows, type LayerKind, type LayerScene, type Stage } from "./layer.ts";
import { mosaic } from "./mosaic.ts";
import { tileZoomOf } from "./tiles.ts";

const PICTURE_BYTES = 2 ** 20;
/** With its corners and its place in the index. */
const TRIANGLE_BYTES = 64;

export const surface: LayerKind<LayerOf<"surface">> = async (layer, rows) => {
  const { state, sheet, query } = rows;
  const { scale = SURFACE_SCALE } = layer;
  const column = valueColumn(layer, sheet);
  const extent = await extentOfRows(rows);
  const sampler = await withMesh(state, meshQuery(layer, sheet, query), (mesh) => {
    rows.hold(PICTURE_BYTES + (mesh.triangles.length / 3) * TRIANGLE_BYTES);
    return new Sampler(mesh);
  });
  const domain = await sheetSource(state).domain(column.id, layer.filter, scale);
  const { legend, lookupTable } = colorScale(scale, domain, "light");
  const table = lookupTable!();

  function pixelsOf({ z, x, y }: TileAddress) {
    const size = TILE_SIZE;
    const square = { left: x * size, top: y * size, size, worldSize: worldWidth(z) };
    return surfacePixels(sampler.sample(square), table);
  }
  const sceneOf = ({ view }: Stage): LayerScene => ({
    legends: (chips) => [chips.titled(column.name, chips.colors(legend, column))],
    notices: [...surfaceNotices(column, scale, domain), ...polarNotices(extent)],
    // One zoom finer than a screen gives about 200 pixels to the inch.
    paint: () => mosaic(view, tileZoomOf(view) + 1, pixelsOf),
  });
  return { box: extent.bbox, load: () => Promise.resolve(sceneOf) };
};
