import type { Feature as GeoFeature, Geometry } from "geojson";
import GeoJSONVT from "geojson-vt";
import { mercatorX, mercatorY } from "../../geometry/mercator.ts";
import { partsOf, type Part } from "../../geometry/parts.ts";
import { anchorOf } from "../../geometry/shapes.ts";
import { MAX_ZOOM } from "../choices.ts";
import { CUT_EXTENT, TILE_SIZE } from "../tile-grid.ts";
import {
  cutPoints,
  cutShapes,
  type Feature,
  type PlacedPoint,
  type TileLoader,
} from "./feature-tile.ts";

export type Located = Feature & { geometry: Geometry };

/** A shape narrower than this many pixels gets a dot, or it would not be seen. */
const TINY_PIXELS = 3;
/** Half of the widest line, in pixels, and so how far a tile's shapes overhang it. */
const OVERHANG = 25;

export const placedAt = (
  feature: Feature,
  [longitude, latitude]: readonly number[],
): PlacedPoint => ({
  id: feature.id,
  cells: feature.cells,
  x: mercatorX(longitude!),
  y: mercatorY(latitude!),
});

/** The longer side of a box, as a share of the world's width. */
export const spanOf = ([west, south, east, north]: readonly number[]): number =>
  Math.max((east! - west!) / 360, mercatorY(south!) - mercatorY(north!));

const geoJsonOf = ({ kind, paths }: Part, index: number): GeoFeature => ({
  type: "Feature",
  properties: { index },
  geometry:
    kind === "area"
      ? { type: "Polygon", coordinates: paths }
      : { type: "MultiLineString", coordinates: paths },
});

/** Cuts tiles from geometries that are at hand. */
export function geometryTiles(located: readonly Located[], centroids = false): TileLoader {
  const points: PlacedPoint[] = [];
  const dots: (PlacedPoint & { span: number })[] = [];
  const outlines: GeoFeature[] = [];

  located.forEach((feature, index) => {
    const parts = partsOf(feature.geometry);
    for (const { kind, paths } of parts) {
      if (kind === "point") points.push(placedAt(feature, paths[0]![0]!));
    }
    const shapes = parts.filter(({ kind }) => kind !== "point");
    if (shapes.length === 0) return;

    const anchor = placedAt(feature, anchorOf(feature.geometry)!);
    if (centroids) {
      points.push(anchor);
      return;
    }
    for (const part of shapes) outlines.push(geoJsonOf(part, index));
    const span = shapes.reduce((widest, { box }) => Math.max(widest, spanOf(box)), 0);
    dots.push({ ...anchor, isTiny: true, span });
  });

  const index = new GeoJSONVT(
    { type: "FeatureCollection", features: outlines },
    {
      extent: CUT_EXTENT,
      maxZoom: MAX_ZOOM,
      indexMaxZoom: 0,
      buffer: (OVERHANG * CUT_EXTENT) / TILE_SIZE,
    },
  );
  return (tile) => {
    const unseen = dots.filter(({ span }) => span * TILE_SIZE * 2 ** tile.z < TINY_PIXELS);
    return Promise.resolve({
      points: [...cutPoints(points, tile), ...cutPoints(unseen, tile)],
      shapes: cutShapes(index, tile, (properties) => located[properties.index as number]),
    });
  };
}
