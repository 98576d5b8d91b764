import type { LayerOf } from "#shared/api/views/map.ts";
import { contourModel } from "#shared/maps/fields/contours.ts";
import {
  contoursQuery,
  polarNotices,
  suggestMesh,
  valueColumn,
} from "#shared/maps/fields/mesh-layer.ts";
import { fetchContours } from "#client/maps.ts";
import { legendOf, type LayerKind } from "../layer.ts";
import { extentOf, selectionOf } from "../sheet-rows.ts";
import { ContourTiles, type PlaceOnLine } from "./contour-tiles.ts";
import { contoursDownload } from "./downloads.ts";
import MeshLegend from "./MeshLegend.svelte";
import { showTiles } from "./show-tiles.ts";

export default {
  async draw(layer, context) {
    const { api, address, sheet, palette, signal, report } = context;
    const column = valueColumn(layer, sheet);
    const query = contoursQuery(layer, sheet, selectionOf(context));
    const [contours, polar] = await Promise.all([
      fetchContours(api, address, query, signal),
      extentOf(context, signal).then(polarNotices),
    ]);

    const { style, notices, legend } = contourModel(layer, column, contours, palette.scheme);
    const download = contoursDownload(context, query);
    report({
      notices: [...notices, ...polar],
      legend: legendOf(MeshLegend, { legend, column, download }),
    });

    const tiles = new ContourTiles(contours, style, context);
    showTiles(context, tiles);

    const hitOf = ({ level, position }: PlaceOnLine) => ({
      position,
      text: `${column.name}: ${style.textOf(level)}`,
      radius: 2,
    });
    return {
      hitTest(position, reach) {
        const line = tiles.nearest(position, reach / 2);
        return line && hitOf(line);
      },
      hitsInView: () => tiles.placesNearMiddle().map(hitOf),
      remove: () => void tiles.remove(),
    };
  },

  suggest: (sheet) => suggestMesh("contours", sheet),

  settings: () => import("./ContourSettings.svelte"),
} satisfies LayerKind<LayerOf<"contours">>;
