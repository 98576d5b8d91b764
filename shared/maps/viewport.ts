import { MAX_ZOOM } from "./choices.ts";

/** A map rests at multiples of this. With whole zooms, a fit could waste half of each side. */
export const ZOOM_STEP = 0.25;

export interface Viewport {
  zoom: number;
  latitude: number;
  longitude: number;
}

/** `zoom/latitude/longitude`, to about a pixel. */
export function formatViewport({ zoom, latitude, longitude }: Viewport): string {
  const decimals = Math.ceil(zoom * Math.log10(2)) + 1;
  return [zoom, latitude.toFixed(decimals), longitude.toFixed(decimals)].join("/");
}

export function parseViewport(text: string): Viewport | undefined {
  const [zoom = NaN, latitude = NaN, longitude = NaN] = text.split("/").map(Number.parseFloat);
  const isValid =
    zoom >= 0 && zoom <= MAX_ZOOM && Math.abs(latitude) <= 90 && Number.isFinite(longitude);
  return isValid ? { zoom, latitude, longitude } : undefined;
}
