import type { Bbox } from "#shared/api/common.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { MapLayer } from "#shared/api/views/map.ts";
import { allOf } from "#shared/filters/write.ts";
import type { Look } from "#shared/maps/features/layer-style.ts";
import { Problem } from "#shared/problem.ts";
import type { Item } from "#shared/templates/values.ts";
import { drawFeatures } from "./features/draw-features.ts";
import { markerNamed } from "./features/markers.svelte.ts";
import type { pageSource } from "./features/page-data.ts";
import type { SheetRows } from "./layer.ts";
import { kindOf, loadKind } from "./layer-kinds.ts";
import type { LayerId, Stacked } from "./layer-stack.svelte.ts";
import type { MapProps } from "./map-props.ts";
import { extentOf, rowWithId } from "./sheet-rows.ts";

/** A layer with all that the map needs of it, whether its rows are a sheet's or the page's own. */
export interface ShownLayer extends Stacked {
  name: string;
  look: Look;
  /** For a page's own data, one that describes its objects. */
  sheet: Sheet;
  /** Changes when other rows are asked for, and not when they are edited or restyled. */
  rowsKey: string;
  extent(signal?: AbortSignal): Promise<Bbox | null>;
  item(rowId: number, signal?: AbortSignal): Promise<Item | undefined>;
  /** Set for a layer of a sheet that could be fetched. */
  source?: { layer: MapLayer; rows: SheetRows };
}

/** Leaves out the members that the map applies without drawing the layer again. */
function drawingKey({
  opacity,
  hidden,
  legend,
  tooltip,
  follow,
  ...drawn
}: Look & { follow?: unknown }) {
  return [drawn, markerNamed(drawn.marker)?.serial];
}

const standInSheet = (columns: Sheet["columns"]): Sheet => ({
  id: "",
  name: "",
  version: 0,
  rowCount: 0,
  columns,
  geometry: null,
  bbox: null,
});

const lookOf = (layer: MapLayer) => layer as Look;

function failedLayer(id: LayerId, layer: MapLayer, failure: Error): ShownLayer {
  return {
    id,
    name: layer.name ?? layer.sheet,
    look: lookOf(layer),
    sheet: standInSheet([]),
    key: failure.message,
    rowsKey: "",
    draw: () => Promise.reject(failure),
    extent: () => Promise.resolve(null),
    item: () => Promise.resolve(undefined),
  };
}

export function sheetLayer(
  id: LayerId,
  layer: MapLayer,
  sheet: Sheet | Error,
  { api, workbook, scopes, search }: Pick<MapProps, "api" | "workbook" | "scopes" | "search">,
): ShownLayer {
  if (sheet instanceof Error) return failedLayer(id, layer, sheet);
  if (!sheet.geometry && layer.kind !== "countries") {
    const detail =
      "Its sheet has no positions. Choose the columns that hold them, or join it to countries.";
    return failedLayer(id, { name: sheet.name, ...layer }, new Problem(422, "no-geometry", detail));
  }

  const address = { workbook: workbook.id, sheet: sheet.id };
  const filter = allOf(layer.filter, scopes?.[sheet.id]) || undefined;
  const q = (search?.sheet === sheet.id && search.q) || undefined;
  const rows: SheetRows = { api, address, sheet, query: { filter, q, v: sheet.version } };

  return {
    id,
    name: layer.name ?? sheet.name,
    look: lookOf(layer),
    sheet,
    opacity: layer.opacity,
    source: { layer, rows },
    key: JSON.stringify([drawingKey(lookOf(layer)), address, rows.query]),
    rowsKey: JSON.stringify([address, filter, q, layer.kind === "countries" && layer.country]),
    async draw(stage) {
      const kind = await loadKind(kindOf(layer));
      stage.signal.throwIfAborted();
      return kind.draw(layer, { ...stage, ...rows });
    },
    async extent(signal = new AbortController().signal) {
      const kind = await loadKind(kindOf(layer));
      if (kind.extent) return kind.extent(layer, rows, signal);
      // The sheet knows the box of all its rows, so their tiles need wait for no other answer.
      return (filter ?? q) ? (await extentOf(rows, signal)).bbox : sheet.bbox;
    },
    item: (rowId, signal) => rowWithId(rows, rowId, signal),
  };
}

/** `serial` tells this layer from an earlier one with the same id. */
export function pageLayer(
  id: string,
  look: Look,
  source: ReturnType<typeof pageSource>,
  serial: number,
): ShownLayer {
  return {
    id,
    name: look.name ?? id,
    look,
    sheet: standInSheet(source.columns),
    opacity: look.opacity,
    key: JSON.stringify([drawingKey(look), serial]),
    rowsKey: String(serial),
    draw: (stage) => drawFeatures(look, source, stage),
    extent: async (signal = new AbortController().signal) => (await source.extent(signal)).bbox,
    item: (rowId) => Promise.resolve(source.items[rowId - 1]),
  };
}
