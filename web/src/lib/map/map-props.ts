import type { Snippet } from "svelte";
import type { Bbox } from "#shared/api/common.ts";
import type { MapDefinition } from "#shared/api/views/map.ts";
import type { ViewProps } from "../views/view-props.ts";

/** What is under the pointer, or was clicked. */
export interface MapFeatureEvent {
  /** An added layer's id, or else the layer's place in the definition. */
  layer: string | number;
  latitude: number;
  longitude: number;
  /** How many rows it stands for. */
  count: number;
  /** The row, or the page's own object. Merged rows and surfaces have none. */
  item?: Readonly<Record<string, unknown>>;
}

export interface MapProps extends ViewProps<MapDefinition> {
  /** Words that the rows of one sheet must hold, as the API's `q`. */
  search?: { sheet: string; q: string };
  /** What is in view, as the API's `bbox` takes it. Told at first and after every move. */
  onbounds?: (bounds: Bbox) => void;
  /** Further buttons for the card of the picked row. */
  rowActions?: Snippet<[row: { sheet: string; id: number }]>;
  onfeatureclick?: (event: MapFeatureEvent) => void;
  /** With nothing, the pointer has left the feature. */
  onfeaturehover?: (event: MapFeatureEvent | undefined) => void;
}
