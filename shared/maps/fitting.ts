import type { Bbox } from "../api/common.ts";
import { unrolledBox } from "../geometry/bounds.ts";
import { latitudeAt, mercatorY } from "../geometry/mercator.ts";
import { ZOOM_STEP, type Viewport } from "./viewport.ts";

/** The room that a box is fitted into, in pixels. */
export interface Pane {
  width: number;
  height: number;
  /** Kept clear on every side. */
  margin: number;
}

export const WHOLE_WORLD: Bbox = [-180, -60, 180, 75];
/** Fitting a single point would otherwise zoom in until the base map shows nothing. */
export const CLOSEST_FIT = 12;
/** Pixels kept clear around what is brought into view. */
export const MARGIN = 16;

const SITE_ZOOMS = { step: ZOOM_STEP, least: 0 };

/** In pixels. */
export const worldWidth = (zoom: number): number => 256 * 2 ** zoom;

/** The closest view that shows all of a box. Its longitude may run on past 180. */
export function viewportAround(
  box: Bbox,
  pane: Pane,
  maxZoom: number,
  { step, least } = SITE_ZOOMS,
): Viewport {
  const [west, south, east, north] = unrolledBox(box);
  const [top, bottom] = [mercatorY(north), mercatorY(south)];
  const room = (side: number) => Math.max(side - 2 * pane.margin, 1);
  const widestWorld = Math.min(
    // A world as wide as the pane needs no margin at its sides.
    Math.max(room(pane.width) / ((east - west) / 360), pane.width),
    room(pane.height) / (bottom - top),
  );
  const steps = Math.floor(Math.log2(widestWorld / worldWidth(0)) / step);
  const zoom = Math.max(Math.min(steps * step, maxZoom), least);

  // Where the whole world is in view, it is cut in the Pacific unless the box lies there.
  const showsWorld = worldWidth(zoom) <= pane.width && east <= 180;
  return {
    zoom,
    latitude: latitudeAt((top + bottom) / 2),
    longitude: showsWorld ? 0 : (west + east) / 2,
  };
}
