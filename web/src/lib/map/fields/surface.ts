import type { LatLng, Map as LeafletMap } from "leaflet";
import type { LayerOf } from "#shared/api/views/map.ts";
import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
import {
  meshQuery,
  polarNotices,
  suggestMesh,
  SURFACE_SCALE,
  valueColumn,
} from "#shared/maps/fields/mesh-layer.ts";
import { surfaceNotices } from "#shared/maps/fields/surface.ts";
import { colorScale } from "#shared/scales/color.ts";
import { scalarFormatter } from "#shared/scales/labels.ts";
import { fetchSurface } from "#client/maps.ts";
import { fetchDomain } from "../../scales/fetch-domain.ts";
import { legendOf, type Hit, type LayerKind } from "../layer.ts";
import { extentOf, selectionOf } from "../sheet-rows.ts";
import { itfDownload } from "./downloads.ts";
import MeshLegend from "./MeshLegend.svelte";
import { Painter } from "./painter.ts";
import { showTiles } from "./show-tiles.ts";
import { SurfaceTiles } from "./surface-tiles.ts";

/** Where the keyboard reads the surface: these shares of the way across the view, and down it. */
const STOPS = [1, 2, 3, 4, 5, 6, 7].map((eighths) => eighths / 8);

function gridOver(map: LeafletMap): LatLng[] {
  const { x, y } = map.getSize();
  return STOPS.flatMap((down) =>
    STOPS.map((across) => map.containerPointToLatLng([x * across, y * down])),
  );
}

export default {
  async draw(layer, context) {
    const { api, address, sheet, palette, signal, report } = context;
    const column = valueColumn(layer, sheet);
    // A copy, since a definition may be a reactive proxy, which cannot be sent to a worker.
    const scale = JSON.parse(JSON.stringify(layer.scale ?? SURFACE_SCALE)) as ColorScaleDefinition;
    const query = meshQuery(layer, sheet, selectionOf(context));
    // The scale spans the whole layer, so that a value keeps its colour in a narrower scope.
    const [mesh, domain, polar] = await Promise.all([
      fetchSurface(api, address, { ...query, format: "mesh" }, signal),
      fetchDomain(api, address, column.id, { filter: layer.filter }, scale, signal),
      extentOf(context, signal).then(polarNotices),
    ]);
    const colors = colorScale(scale, domain, palette.scheme);
    report({
      notices: [...surfaceNotices(column, scale, domain), ...polar],
      legend: legendOf(MeshLegend, {
        legend: colors.legend,
        column,
        download: itfDownload(context, query),
      }),
    });

    const painter = new Painter();
    const tiles = new SurfaceTiles(painter, context.pane);
    try {
      await painter.ask("load", { mesh, scale, domain, scheme: palette.scheme }, signal);
      showTiles(context, tiles);
    } catch (error) {
      painter.close();
      throw error;
    }

    const format = scalarFormatter(column);
    async function hitAt(position: LatLng, asking: AbortSignal): Promise<Hit | undefined> {
      const { lng, lat } = position.wrap();
      const value = await painter.ask("valueAt", { lng, lat }, asking);
      if (value === undefined || !colors.colorOf(value)) return undefined;
      return { position, text: `${column.name}: ${format(value)}` };
    }
    return {
      hitTest: (position, _reach, hovering) => hitAt(position, hovering),
      async hitsInView(stepping) {
        const hits = await Promise.all(gridOver(context.map).map((at) => hitAt(at, stepping)));
        return hits.filter((hit) => hit !== undefined);
      },
      remove() {
        tiles.remove();
        painter.close();
      },
    };
  },

  suggest: (sheet) => suggestMesh("surface", sheet),

  settings: () => import("./SurfaceSettings.svelte"),
} satisfies LayerKind<LayerOf<"surface">>;
