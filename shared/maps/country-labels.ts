import type { Position } from "geojson";
import { mercatorY } from "../geometry/mercator.ts";
import { TILE_SIZE } from "./tile-grid.ts";

/** Measured in pixels at zoom 0. */
export interface CountryLabel {
  name: string;
  x: number;
  y: number;
  /** About how wide the country is, which decides the zoom at which its name fits. */
  room: number;
}

export const LABEL_SIZE = 11;

/** Whether a name of this width fits its country, where the world is `scale` times that of zoom 0. */
export const hasRoom = ({ room }: CountryLabel, width: number, scale: number): boolean =>
  width + LABEL_SIZE < room * scale;

/** Puts a country's name at the centroid of its largest part. */
export function placeLabel(name: string, polygons: Position[][][]): CountryLabel {
  const parts = polygons.map(([outline = []]) => measure(outline));
  const { area, x, y } = parts.reduce((largest, part) =>
    part.area > largest.area ? part : largest,
  );
  return { name, x, y, room: Math.sqrt(area) };
}

/** The shoelace formula, on the projected ring. */
function measure(ring: Position[]) {
  const points = ring.map(([longitude = 0, latitude = 0]) => ({
    x: (longitude / 360 + 0.5) * TILE_SIZE,
    y: mercatorY(latitude) * TILE_SIZE,
  }));
  let twiceArea = 0;
  let x = 0;
  let y = 0;
  points.forEach((to, index) => {
    const from = points[index - 1] ?? to;
    const cross = from.x * to.y - to.x * from.y;
    twiceArea += cross;
    x += (from.x + to.x) * cross;
    y += (from.y + to.y) * cross;
  });
  return { area: Math.abs(twiceArea) / 2, x: x / (3 * twiceArea), y: y / (3 * twiceArea) };
}
