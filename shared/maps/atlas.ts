import type { Feature, MultiLineString, MultiPolygon, Polygon, Position } from "geojson";
import GeoJSONVT from "geojson-vt";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { unwrapLine, unwrapRing } from "./antimeridian.ts";
import { MAX_ZOOM } from "./choices.ts";
import { placeLabel, type CountryLabel } from "./country-labels.ts";
import { CUT_EXTENT } from "./tile-grid.ts";

export interface Atlas {
  tiles: GeoJSONVT;
  labels: CountryLabel[];
}

export type WorldTopology = Topology<{ countries: GeometryCollection<{ name: string }> }>;

export const ATLAS_CREDIT = "Natural Earth";
/** In pixels. */
export const BORDER_WIDTH = 0.75;

/** Which of Natural Earth's files a zoom shows the detail of. */
export function atlasScaleAt(zoom: number): "110m" | "50m" | "10m" {
  if (zoom <= 2) return "110m";
  return zoom <= 6 ? "50m" : "10m";
}

export function atlasOf(topology: WorldTopology): Atlas {
  const { countries } = topology.objects;

  const features: Feature<MultiPolygon | MultiLineString>[] = [];
  const labels: CountryLabel[] = [];
  for (const country of feature(topology, countries).features) {
    const { geometry, properties } = country as Feature<Polygon | MultiPolygon, { name: string }>;
    const coordinates = polygonsOf(geometry).map((rings) => rings.map(unwrapRing));
    features.push({ ...featureOf({ type: "MultiPolygon", coordinates }), properties });
    labels.push(placeLabel(properties.name, coordinates));
  }

  // Outlines come from the mesh, which has a shared border once and no edge along a pole.
  const outlines = mesh(topology, countries).coordinates.map(unwrapLine);
  for (const line of outlines) {
    features.push(featureOf({ type: "MultiLineString", coordinates: [line] }));
  }

  const tiles = new GeoJSONVT(
    { type: "FeatureCollection", features },
    { extent: CUT_EXTENT, maxZoom: MAX_ZOOM, indexMaxZoom: 0, tolerance: 4, buffer: 160 },
  );
  return { tiles, labels };
}

const polygonsOf = (geometry: Polygon | MultiPolygon): Position[][][] =>
  geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;

const featureOf = <Shape extends MultiPolygon | MultiLineString>(
  geometry: Shape,
): Feature<Shape> => ({ type: "Feature", geometry, properties: null });
