import type { FeatureLayer } from "#shared/api/views/map.ts";
import { decodeTile } from "#shared/maps/features/feature-tile.ts";
import { featureModel, tileQueryOf } from "#shared/maps/features/model.ts";
import { extentNotices } from "#shared/maps/features/notices.ts";
import { renderTile } from "../../../maps/tiles.ts";
import { sheetSource } from "../sheet-source.ts";
import { mapPalette } from "../theme.ts";
import { featureScene } from "./feature-scene.ts";
import { extentOfRows, type LayerKind } from "./layer.ts";
import { loadTiles } from "./tiles.ts";

const FEATURE_BYTES = 600;
const LABELLED_BYTES = 1_500;
const VERTEX_BYTES = 100;

/** From the site's own tiles, which merge dense rows. So a sheet of any size has few enough marks. */
export const features: LayerKind<FeatureLayer> = async (layer, rows) => {
  const { state, sheet, locale } = rows;
  const extent = await extentOfRows(rows);
  const model = await featureModel(
    layer,
    { ...sheet, domain: (column, scale) => sheetSource(state).domain(column, layer.filter, scale) },
    { palette: mapPalette, locale },
  );
  const notices = [...extentNotices(extent), ...model.notices];
  const query = { ...rows.query, ...tileQueryOf(model.needs) };
  return {
    box: extent.bbox,
    async load(reach) {
      const tiles = await loadTiles(rows, reach, {
        render: (frame, tile) => renderTile(frame, tile, query),
        decode: decodeTile,
        bytesOf: ({ points, shapes }) =>
          (points.length + shapes.length) * (layer.text ? LABELLED_BYTES : FEATURE_BYTES) +
          shapes.reduce((sum, { lines }) => sum + lines.flat().length * VERTEX_BYTES, 0),
      });
      return (stage) => featureScene({ ...model, notices }, tiles, stage, locale);
    },
  };
};
