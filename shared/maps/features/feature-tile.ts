import { VectorTile } from "@mapbox/vector-tile";
import type GeoJSONVT from "geojson-vt";
import { PbfReader } from "pbf";
import type { Item } from "../../templates/values.ts";
import { CUT_EXTENT, TILE_SIZE, type TileAddress, type TilePlace } from "../tile-grid.ts";

export interface Feature {
  id: number;
  /** The values that its look depends on. */
  cells: Item;
}

/** One row, or `count` rows too close to tell apart, of which it is one. */
export interface PointFeature extends Feature {
  x: number;
  y: number;
  count: number;
  /** It stands for a line or a polygon that is too small to draw. */
  isTiny?: boolean;
}

export interface ShapeFeature extends Feature {
  isArea: boolean;
  /** Its rings or its strokes. A hole winds against its shell. */
  lines: Line[];
  /** Pixels to one unit of `lines`. */
  scale: number;
  /** One of its vertices, for the keyboard to point at. */
  start: readonly [x: number, y: number];
}

/** In pixels from the tile's top left corner. A point is in one tile only; a shape overhangs. */
export interface FeatureTile {
  points: PointFeature[];
  shapes: ShapeFeature[];
}

export type PlacedTile = FeatureTile & TilePlace;

export type TileLoader = (tile: TileAddress, signal: AbortSignal) => Promise<FeatureTile>;

export type Line = (readonly [x: number, y: number])[];

const POINT = 1;
const POLYGON = 3;

function shapeOf(feature: Feature, type: number, lines: Line[], scale: number): ShapeFeature {
  const [first = []] = lines;
  const [x, y] = first[first.length >> 1] ?? [0, 0];
  return { ...feature, isArea: type === POLYGON, lines, scale, start: [x * scale, y * scale] };
}

/** Reads one of the API's vector tiles. */
export function decodeTile(bytes: ArrayBuffer | Uint8Array): FeatureTile {
  const tile: FeatureTile = { points: [], shapes: [] };
  const layer = new VectorTile(new PbfReader(bytes)).layers.rows;
  if (!layer) return tile;

  const scale = TILE_SIZE / layer.extent;
  for (let index = 0; index < layer.length; index++) {
    const feature = layer.feature(index);
    const cells = feature.properties;
    const id = Number(cells._id);
    const lines = feature.loadGeometry();
    if (feature.type === POINT) {
      const count = Math.max(Number(cells._count), 1);
      const isTiny = cells._tiny === true;
      for (const { x, y } of lines.flat()) {
        tile.points.push({ id, cells, count, isTiny, x: x * scale, y: y * scale });
      }
    } else {
      const pairs = lines.map((line) => line.map(({ x, y }) => [x, y] as const));
      tile.shapes.push(shapeOf({ id, cells }, feature.type, pairs, scale));
    }
  }
  return tile;
}

/** A tile's lines and polygons from an index at hand: those that `identify` knows. */
export function cutShapes(
  index: GeoJSONVT,
  { z, x, y }: TileAddress,
  identify: (properties: Item) => Feature | undefined,
): ShapeFeature[] {
  return (index.getTile(z, x, y)?.features ?? []).flatMap((cut) => {
    const feature = identify(cut.tags ?? {});
    if (!feature || cut.type === POINT) return [];
    return shapeOf(feature, cut.type, cut.geometry, TILE_SIZE / CUT_EXTENT);
  });
}

/** A point on the Web Mercator square, whose sides run from 0 to 1. */
export type PlacedPoint = Omit<PointFeature, "count">;

export function cutPoints(points: readonly PlacedPoint[], tile: TileAddress): PointFeature[] {
  const scale = 2 ** tile.z;
  return points
    .filter(({ x, y }) => Math.floor(x * scale) === tile.x && Math.floor(y * scale) === tile.y)
    .map((point) => ({
      ...point,
      count: 1,
      x: (point.x * scale - tile.x) * TILE_SIZE,
      y: (point.y * scale - tile.y) * TILE_SIZE,
    }));
}
