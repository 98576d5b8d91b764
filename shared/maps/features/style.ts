import type { CollisionMode, SymbolName } from "../choices.ts";
import type { PointFeature, ShapeFeature } from "./feature-tile.ts";

/** Lets the base map's borders and names show through. */
export const AREA_OPACITY = 0.8;

export interface PointLook {
  size: number;
  /** None where the colour scale leaves the row out. */
  fill: string | undefined;
  outline: string;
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
  collisions: CollisionMode;
  /** The widest that a symbol gets. One this far outside the view may still reach into it. */
  largest: number;
  /** `stretch` is that of its tile. */
  point(feature: PointFeature, zoom: number, stretch: number): PointLook;
  shape(feature: ShapeFeature): ShapeLook;
}
