import type { Feature, FeatureCollection, Geometry, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { LonLat, Placement } from "#shared/api/maps.ts";
import { matchCountry, type Country } from "#shared/countries/match.ts";
import { partsOf } from "#shared/geometry/parts.ts";
import { mainPlacementOf } from "#shared/geometry/placement.ts";
import type { Cell } from "#shared/values/cell.ts";

type AtlasFeature = Feature<Polygon | MultiPolygon, { name: string }>;

export interface CountryShape {
  atlasNames: string[];
  boundary: Geometry;
  main: Placement;
}

/** Features that have no ISO code of their own, with the country whose code covers them. */
const CODES_BY_NAME = new Map([
  ["Kosovo", "XK"],
  ["Somaliland", "SO"],
  ["N. Cyprus", "CY"],
]);

/** Places that Natural Earth leaves out at this scale, or draws as part of another country. */
const POINTS: Readonly<Record<string, LonLat>> = {
  BQ: [-68.3, 12.2],
  BV: [3.4, -54.4],
  CC: [96.9, -12.2],
  CX: [105.6, -10.5],
  GF: [-53.1, 3.9],
  GI: [-5.35, 36.14],
  GP: [-61.6, 16.2],
  MQ: [-61, 14.65],
  RE: [55.5, -21.1],
  SJ: [16, 78.5],
  TK: [-171.8, -9.2],
  TV: [179.2, -8.5],
  UM: [166.6, 19.3],
  YT: [45.15, -12.8],
};

const polygonsOf = ({ geometry }: AtlasFeature) =>
  geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;

/** The bundled countries: Natural Earth at 1:50 million. */
export class Atlas {
  private readonly features = new Map<string, AtlasFeature[]>();
  private readonly byAtlasName = new Map<Cell, Country>();
  private readonly shapes = new Map<string, CountryShape>();

  constructor(features: readonly AtlasFeature[]) {
    for (const each of features) {
      const { name } = each.properties;
      const country = matchCountry(each.id ?? CODES_BY_NAME.get(name) ?? null);
      if (!country) continue;
      this.features.set(country.code, [...(this.features.get(country.code) ?? []), each]);
      this.byAtlasName.set(name, country);
    }
  }

  /** Also knows Natural Earth's own short names, such as "Eq. Guinea". */
  match(cell: Cell): Country | undefined {
    return matchCountry(cell) ?? this.byAtlasName.get(cell);
  }

  shapeOf({ code }: Country): CountryShape {
    const known = this.shapes.get(code);
    if (known) return known;
    const features = this.features.get(code);
    const boundary: Geometry = features
      ? { type: "MultiPolygon", coordinates: features.flatMap(polygonsOf) }
      : { type: "Point", coordinates: POINTS[code]! };
    const { envelope, centroid } = mainPlacementOf(partsOf(boundary));
    const atlasNames = features?.map(({ properties }) => properties.name) ?? [];
    const shape = { atlasNames, boundary, main: { envelope, centroid } };
    this.shapes.set(code, shape);
    return shape;
  }
}

async function readAtlas(): Promise<Atlas> {
  const { default: file } = await import("world-atlas/countries-50m.json");
  const topology = file as unknown as Parameters<typeof feature>[0];
  const { features } = feature(topology, "countries") as unknown as FeatureCollection;
  return new Atlas(features as AtlasFeature[]);
}

let atlas: Promise<Atlas> | undefined;

export const loadAtlas = (): Promise<Atlas> => (atlas ??= readAtlas());
