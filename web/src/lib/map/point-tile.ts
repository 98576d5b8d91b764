import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";

/** One row, or `count` rows too close to tell apart, of which `id` is one. */
export interface TilePoint {
  id: number;
  count: number;
  x: number;
  y: number;
}

/** A tile's points in pixels, with the busiest last so that they are drawn on top. */
export function decodePoints(bytes: ArrayBuffer, tileSize: number): TilePoint[] {
  const layer = new VectorTile(new PbfReader(bytes)).layers.rows;
  if (!layer) return [];

  const scale = tileSize / layer.extent;
  const points: TilePoint[] = [];
  for (let index = 0; index < layer.length; index++) {
    const feature = layer.feature(index);
    const position = feature.loadGeometry()[0]?.[0];
    if (!position) continue;
    const { _id, _count } = feature.properties;
    points.push({
      id: Number(_id),
      count: Number(_count),
      x: position.x * scale,
      y: position.y * scale,
    });
  }
  return points.sort((a, b) => a.count - b.count);
}
