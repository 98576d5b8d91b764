import type { LayerOf } from "#shared/api/views/map.ts";
import { classCount, colorScale } from "#shared/scales/color.ts";
import { domainOf } from "#shared/scales/domain.ts";
import { toHex } from "#shared/scales/rgba.ts";
import { fetchContours } from "#client/maps.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";
import { scaleNotices } from "../features/notices.ts";
import { legendOf, type LayerKind } from "../layer.ts";
import { selectionOf } from "../sheet-rows.ts";
import { ContourTiles, type PlaceOnLine } from "./contour-tiles.ts";
import { contoursDownload } from "./downloads.ts";
import {
  CONTOUR_SCALE,
  contoursQuery,
  DEFAULT_LINE_WIDTH,
  polarNotices,
  suggestMesh,
  valueColumn,
} from "./mesh-layer.ts";
import MeshLegend from "./MeshLegend.svelte";
import { showTiles } from "./show-tiles.ts";

export default {
  async draw(layer, context) {
    const { api, address, sheet, palette, signal, report } = context;
    const column = valueColumn(layer, sheet);
    const query = contoursQuery(layer, sheet, selectionOf(context));
    const [contours, polar] = await Promise.all([
      fetchContours(api, address, query, signal),
      polarNotices(context),
    ]);

    const { scale = CONTOUR_SCALE } = layer;
    const domain = domainOf(
      contours.levels,
      scale.type === "quantiles" ? classCount(scale) : undefined,
    );
    const colors = colorScale(scale, domain, palette.scheme);
    function colorOf(level: number) {
      const color = colors.colorOf(level);
      return color && toHex(color);
    }

    const isBlank = !contours.features.some(({ properties }) => colorOf(properties.level));
    const why =
      contours.levels.length === 0
        ? "is the same everywhere"
        : "crosses no level that the scale colours";
    const isPlain = Array.isArray(scale.palette) && scale.palette.length === 1;
    report({
      notices: [
        ...(isBlank ? [{ text: `No lines to show: ${column.name} ${why}.` }] : []),
        ...scaleNotices(column, scale.type, domain, "without a line"),
        ...polar,
      ],
      legend: legendOf(MeshLegend, {
        legend: isPlain || isBlank ? undefined : colors.legend,
        column,
        download: contoursDownload(context, query),
      }),
    });

    // A level between two whole numbers must not be rounded to one.
    const textOf = cellFormatter({ ...column, type: "number" });
    const lineWidth = layer.lineWidth ?? DEFAULT_LINE_WIDTH;
    const tiles = new ContourTiles(
      contours,
      { lineWidth, hasLabels: layer.labels ?? true, colorOf, textOf },
      context,
    );
    showTiles(context, tiles);

    const hitOf = ({ level, position }: PlaceOnLine) => ({
      position,
      text: `${column.name}: ${textOf(level)}`,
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
