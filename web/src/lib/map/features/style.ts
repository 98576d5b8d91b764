import type { CollisionMode, SymbolName } from "#shared/maps/choices.ts";
import type { PointFeature, ShapeFeature } from "./feature-tile.ts";
import type { CustomMarker, MarkerStyle } from "./markers.svelte.ts";

export interface PointLook extends MarkerStyle {
  outlineWidth: number;
  text?: string;
}

export interface ShapeLook {
  fill?: string;
  stroke: string;
  strokeWidth: number;
}

/** How a layer's features are painted. */
export interface FeatureStyle {
  symbol: SymbolName | "none";
  marker?: CustomMarker;
  collisions: CollisionMode;
  /** The widest that a symbol gets. One this far outside the view may still reach into it. */
  largest: number;
  point(feature: PointFeature, zoom: number): PointLook;
  shape(feature: ShapeFeature): ShapeLook;
}
