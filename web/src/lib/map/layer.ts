import type { LatLng, LatLngLiteral, Map as LeafletMap } from "leaflet";
import type { Component } from "svelte";
import type { Bbox } from "#shared/api/common.ts";
import type { Placement } from "#shared/api/maps.ts";
import type { SelectionQuery } from "#shared/api/rows.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { LayerNotice } from "#shared/maps/notice.ts";
import type { MapPalette } from "#shared/maps/palette.ts";
import type { Item } from "#shared/templates/values.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import type { TileLoader } from "#shared/maps/features/feature-tile.ts";

/** What a layer has under the pointer. */
export interface Hit {
  /** Where the tooltip points, in the pointer's copy of the world. */
  position: LatLngLiteral;
  /** The map fetches this row for the layer's tooltip, and picks it on a click. */
  rowId?: number;
  /** Above 1, the hit stands for rows too close to tell apart, and a click zooms in. */
  count?: number;
  /** The tooltip of a hit that is no row, such as a surface's value. */
  text?: string;
  /** The radius of the ring that is drawn around it. Without one, none is. */
  radius?: number;
  /** Where the hit is a group of rows, such as a country's: the filter that gives them. */
  group?: { filter: string; label: string; cells: Item };
}

/** A component with its properties. Make one with `legendOf`. */
export interface Legend {
  component: Component<object>;
  props: object;
}

export const legendOf = <Props extends object>(component: Component<Props>, props: Props): Legend =>
  ({ component, props }) as unknown as Legend;

export interface LayerStatus {
  /** True from the start. A layer reports false whenever all that is in view has been drawn. */
  busy: boolean;
  /** Whatever was thrown. The map explains it, and "Try again" draws the layer afresh. */
  failure?: unknown;
  notices: LayerNotice[];
  legend?: Legend;
}

/** Where a layer draws. */
export interface Stage {
  /** It already has a view. Zooms are multiples of `ZOOM_STEP`, except during a flight or a pinch. */
  map: LeafletMap;
  /** The Leaflet pane to draw in. The map sets its order and opacity. */
  pane: string;
  palette: MapPalette;
  /** Aborts when the drawing is replaced or removed. */
  signal: AbortSignal;
  report: (status: Partial<LayerStatus>) => void;
}

/** The rows that a layer draws. */
export interface SheetRows {
  api: ApiClient;
  address: SheetAddress;
  sheet: Sheet;
  /** The layer's filter, the scope and the search. The version keeps caches from serving old data. */
  query: SelectionQuery & { v: number };
}

export type LayerContext = Stage & SheetRows;

export interface Drawing {
  /** What lies within `reach` pixels of a position. A later call aborts the signal. */
  hitTest(
    position: LatLng,
    reach: number,
    signal: AbortSignal,
  ): Hit | undefined | Promise<Hit | undefined>;
  /** What the keyboard can step through. */
  hitsInView?(signal: AbortSignal): Hit[] | Promise<Hit[]>;
  remove(): void;
}

/** Where some of a layer's rows are. */
export interface Location {
  /** What to mark. */
  tiles: TileLoader;
  /** Set where they are one row, or one country. A row with no position has no `place`. */
  single?: { item: Item; place?: Placement };
}

export interface LayerSettingsProps<Layer> {
  api: ApiClient;
  address: SheetAddress;
  sheet: Sheet;
  layer: Layer;
  onchange: (layer: Layer) => void;
}

/** A kind of layer. `layer-kinds.ts` lists them. */
export interface LayerKind<Layer> {
  /**
   * Called afresh whenever the layer, its rows or the colours change. The drawing before stays on
   * show until this one is no longer busy. A rejection counts as a failure.
   */
  draw(layer: Layer, context: LayerContext): Promise<Drawing>;
  /** The box to fit, where it is not that of the rows' own positions. */
  extent?(layer: Layer, rows: SheetRows, signal: AbortSignal): Promise<Bbox | null>;
  /** Finds the picked rows, where they are not at their own positions. */
  locate?(layer: Layer, rows: SheetRows, signal: AbortSignal): Promise<Location>;
  /** A first layer of this kind, or the reason why the sheet cannot have one. */
  suggest(
    sheet: Sheet,
    at: Pick<SheetRows, "api" | "address">,
  ): Layer | string | Promise<Layer | string>;
  /** The form for the kind's own members. The map has one for those that all layers share. */
  settings(): Promise<{ default: Component<LayerSettingsProps<Layer>> }>;
}
