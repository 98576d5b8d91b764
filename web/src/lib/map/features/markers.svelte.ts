import { SvelteMap } from "svelte/reactivity";
import type { FeatureStyle, PointLook } from "#shared/maps/features/style.ts";
import type { Item } from "#shared/templates/values.ts";

/** What the layer's own style gives a row. A marker may use it or not. */
export type MarkerStyle = Pick<PointLook, "size" | "fill" | "outline">;

export interface MarkerBox {
  width: number;
  height: number;
  /** The spot in the box that lies on the row's position. By default, its middle. */
  anchorX?: number;
  anchorY?: number;
}

export interface CustomMarker {
  /** The columns that it reads from a sheet. Naming them keeps the tiles small. */
  columns?: string[];
  /** In CSS pixels. This box is what collides, and what the pointer hits. */
  measure(item: Item, style: MarkerStyle, context: CanvasRenderingContext2D): MarkerBox;
  /** Draws from the top left corner of the measured box. */
  render(context: CanvasRenderingContext2D, item: Item, style: MarkerStyle & MarkerBox): void;
}

/** Only a browser can run a custom marker. */
export type MarkedStyle = FeatureStyle & { marker?: CustomMarker };

const markers = new SvelteMap<string, { marker: CustomMarker; serial: number }>();
let serial = 0;

/** Layers whose `marker` is this name are drawn with it from now on, in every map of the page. */
export function registerMarker(name: string, marker: CustomMarker): void {
  if (typeof marker.measure !== "function" || typeof marker.render !== "function") {
    throw new TypeError(`The marker "${name}" needs the functions measure and render.`);
  }
  markers.set(name, { marker, serial: ++serial });
}

export const markerNamed = (name: string | undefined) =>
  name === undefined ? undefined : markers.get(name);
