import type { LatLngLiteral } from "leaflet";
import { rowsWithIds } from "#shared/filters/write.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import { tileZoomAt } from "#shared/maps/tile-grid.ts";
import { boundsInView, tidyPosition } from "#shared/maps/view-bounds.ts";
import type { Picked } from "../views/view-props.ts";
import type { Camera } from "./camera.svelte.ts";
import type { SheetRows } from "./layer.ts";
import type { LayerHit } from "./layer-stack.svelte.ts";
import type { MapFeatureEvent } from "./map-props.ts";
import { itemTitle } from "./item-text.ts";
import { extentOf, firstRows } from "./sheet-rows.ts";
import type { ShownLayer } from "./shown-layers.ts";

/** Rows that lie at one spot, so that no zoom parts them. */
export interface Pile {
  layer: ShownLayer;
  ids: number[];
  total: number;
}

/** The API merges rows in cells this many pixels wide. */
const MERGING_CELL = 4;
const PARTING_ZOOM_STEPS = 3;
const MOST_IN_PILE = 100;

export async function featureEvent(
  layer: ShownLayer,
  hit: LayerHit,
  signal?: AbortSignal,
): Promise<MapFeatureEvent> {
  const row = hit.rowId === undefined ? undefined : await layer.item(hit.rowId, signal);
  return {
    layer: layer.id,
    ...tidyPosition(hit.position),
    count: hit.count ?? 1,
    item: hit.group ? { ...row, ...hit.group.cells } : row,
  };
}

/** Turns a click into a pick, or into a closer look at merged rows. */
export class Picking {
  /** The filter of the last pick made here, and not in another view. */
  own = $state<string>();
  pile = $state.raw<Pile>();

  readonly #onpick: (picked: Picked | undefined) => void;
  #request = new AbortController();

  constructor(onpick: (picked: Picked | undefined) => void) {
    this.#onpick = onpick;
  }

  clear(): void {
    this.#restart();
    this.#pick(undefined);
  }

  async pickRow(layer: ShownLayer, id: number): Promise<void> {
    const signal = this.#restart();
    // The row only gives the label. If it cannot be fetched, marking it fails too, and says why.
    const item = await layer.item(id).catch(() => undefined);
    if (signal.aborted || !layer.source) return;
    const label = itemTitle(layer.sheet, item ?? {}, id);
    this.#pick({ sheet: layer.source.layer.sheet, filter: rowsWithIds([id]), label, rowIds: [id] });
  }

  async activate(camera: Camera, layer: ShownLayer, hit: LayerHit): Promise<void> {
    const { rowId, count = 1, group, position } = hit;
    this.pile = undefined;
    if (!layer.source) return;
    const { rows } = layer.source;

    if (group) {
      this.#restart();
      this.#pick({ sheet: rows.sheet.id, filter: group.filter, label: group.label });
    } else if (count > 1) {
      await this.#part(camera, layer, rowsAround(camera, rows, position), hit);
    } else if (rowId !== undefined) {
      await this.pickRow(layer, rowId);
    }
  }

  async #part(camera: Camera, layer: ShownLayer, rows: SheetRows, { position, rowId }: LayerHit) {
    const signal = this.#restart();
    const { bbox } = await extentOf(rows);
    if (signal.aborted) return;
    const isOneSpot = bbox !== null && bbox[0] === bbox[2] && bbox[1] === bbox[3];
    if (!isOneSpot && camera.map.getZoom() < MAX_ZOOM) {
      camera.zoomBy(PARTING_ZOOM_STEPS, position);
      return;
    }
    const page = await firstRows(rows, MOST_IN_PILE);
    if (signal !== this.#request.signal) return;
    this.pile = { layer, ids: page.rows.map(({ _id }) => _id), total: page.total };
    const first = this.pile.ids[0] ?? rowId;
    if (first !== undefined) await this.pickRow(layer, first);
  }

  #pick(picked: Picked | undefined): void {
    this.own = picked?.filter;
    this.#onpick(picked);
  }

  /** A slow answer to one click must not undo the next. */
  #restart(): AbortSignal {
    this.#request.abort();
    return (this.#request = new AbortController()).signal;
  }
}

function rowsAround({ map }: Camera, rows: SheetRows, position: LatLngLiteral): SheetRows {
  const zoom = tileZoomAt(map.getZoom());
  const spot = map.project(position, zoom);
  const from = map.unproject(spot.add([-MERGING_CELL, MERGING_CELL]), zoom);
  const to = map.unproject(spot.add([MERGING_CELL, -MERGING_CELL]), zoom);
  const bbox = boundsInView([from.lng, from.lat, to.lng, to.lat]).join(",");
  return { ...rows, query: { ...rows.query, bbox } };
}
