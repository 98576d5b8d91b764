import type { Bbox } from "#shared/api/common.ts";
import { latitudeAt, mercatorY } from "#shared/geometry/mercator.ts";
import { viewportAround, worldWidth } from "#shared/maps/fitting.ts";
import type { Box } from "#shared/maps/tile-grid.ts";
import type { Viewport } from "#shared/maps/viewport.ts";
import type { Size } from "../../layout/document.ts";

/** A part of the map, in the world's pixels at a zoom. It may run on past the antimeridian. */
export interface View extends Box {
  zoom: number;
}

/** What a map is to show, whatever its size. */
export interface Subject {
  box: Bbox;
  /** Pixels kept clear around the box. */
  margin: number;
  maxZoom: number;
}

/** Paper has no zoom to rest at, and a small panel must still hold the world. */
const ANY_ZOOM = { step: 1 / 1_024, least: -4 };

export function viewAt({ zoom, latitude, longitude }: Viewport, { width, height }: Size): View {
  const world = worldWidth(zoom);
  const left = (longitude / 360 + 0.5) * world - width / 2;
  const wanted = mercatorY(latitude) * world - height / 2;
  const top = world < height ? (world - height) / 2 : Math.min(Math.max(wanted, 0), world - height);
  return { zoom, left, top, width, height };
}

export const viewOf = ({ box, margin, maxZoom }: Subject, size: Size): View =>
  viewAt(viewportAround(box, { ...size, margin }, maxZoom, ANY_ZOOM), size);

/** Its east may be past 180. */
export function boxOf({ zoom, left, top, width, height }: View): Bbox {
  const world = worldWidth(zoom);
  const across = Math.min(width / world, 1) * 360;
  const west = ((left + width / 2) / world - 0.5) * 360 - across / 2;
  return [west, latitudeAt((top + height) / world), west + across, latitudeAt(top / world)];
}

/** The same middle, at another size. */
export const resized = (view: View, width: number, height: number): View => ({
  zoom: view.zoom,
  left: view.left + (view.width - width) / 2,
  top: view.top + (view.height - height) / 2,
  width,
  height,
});
