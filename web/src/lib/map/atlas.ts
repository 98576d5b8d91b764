import type { Feature, MultiLineString, MultiPolygon, Polygon, Position } from "geojson";
import GeoJSONVT from "geojson-vt";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import coarseUrl from "world-atlas/countries-110m.json?url";
import fineUrl from "world-atlas/countries-10m.json?url";
import mediumUrl from "world-atlas/countries-50m.json?url";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import { unwrapLine, unwrapRing } from "./antimeridian.ts";
import { placeLabel, type CountryLabel } from "./country-labels.ts";

export const ATLAS_EXTENT = 4096;

export interface Atlas {
  tiles: GeoJSONVT;
  labels: CountryLabel[];
}

type WorldTopology = Topology<{ countries: GeometryCollection<{ name: string }> }>;

const atlases = new Map<string, Promise<Atlas>>();

/** Natural Earth's countries. The larger files are fetched only once a zoom shows their detail. */
export function atlasFor(zoom: number): Promise<Atlas> {
  const url = zoom <= 2 ? coarseUrl : zoom <= 6 ? mediumUrl : fineUrl;
  let atlas = atlases.get(url);
  if (!atlas) {
    atlas = loadAtlas(url);
    atlases.set(url, atlas);
    atlas.catch(() => atlases.delete(url));
  }
  return atlas;
}

async function loadAtlas(url: string): Promise<Atlas> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The base map answered with status ${response.status}.`);
  const topology = (await response.json()) as WorldTopology;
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
    { extent: ATLAS_EXTENT, maxZoom: MAX_ZOOM, indexMaxZoom: 0, tolerance: 4, buffer: 160 },
  );
  return { tiles, labels };
}

const polygonsOf = (geometry: Polygon | MultiPolygon): Position[][][] =>
  geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;

const featureOf = <Shape extends MultiPolygon | MultiLineString>(
  geometry: Shape,
): Feature<Shape> => ({ type: "Feature", geometry, properties: null });
