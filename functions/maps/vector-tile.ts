import { PbfWriter } from "pbf";
import { EXTENT } from "./tile-address.ts";

export const LAYER_NAME = "rows";

export type Property = string | number | boolean;

export interface TileGeometry {
  kind: keyof typeof GEOMETRY_TYPES;
  /** Whole numbers, x and y in turn. A ring does not repeat its first vertex. */
  paths: number[][];
}

// The numbers below are those of the Mapbox Vector Tile Specification, version 2.1.
const GEOMETRY_TYPES = { point: 1, line: 2, area: 3 };
const [MOVE_TO, LINE_TO, CLOSE_PATH] = [1, 2, 7];
const TILE = { layer: 3 };
const LAYER = { name: 1, feature: 2, key: 3, value: 4, extent: 5, version: 15 };
const FEATURE = { tags: 2, type: 3, geometry: 4 };
const VALUE = { text: 1, double: 3, whole: 4, boolean: 7 };

function writeGeometry({ kind, paths }: TileGeometry, pbf: PbfWriter): void {
  const command = (id: number, count: number) => pbf.writeVarint((count << 3) | id);
  let [x, y] = [0, 0];
  for (const path of paths) {
    command(MOVE_TO, 1);
    for (let at = 0; at < path.length; at += 2) {
      if (at === 2) command(LINE_TO, path.length / 2 - 1);
      pbf.writeSVarint(path[at]! - x);
      pbf.writeSVarint(path[at + 1]! - y);
      [x, y] = [path[at]!, path[at + 1]!];
    }
    if (kind === "area") command(CLOSE_PATH, 1);
  }
}

function writeValue(value: Property, pbf: PbfWriter): void {
  if (typeof value === "string") pbf.writeStringField(VALUE.text, value);
  else if (typeof value === "boolean") pbf.writeBooleanField(VALUE.boolean, value);
  else if (Number.isSafeInteger(value) && value >= 0) pbf.writeVarintField(VALUE.whole, value);
  else pbf.writeDoubleField(VALUE.double, value);
}

/** Encodes the one layer of a tile. `propertiesOf` gives a feature's value for each of `keys`. */
export function encodeTile<Feature extends TileGeometry>(
  features: readonly Feature[],
  keys: readonly string[],
  propertiesOf: (feature: Feature, index: number) => (Property | undefined)[],
): Uint8Array {
  const values = new Map<Property, number>();
  const writeFeature = (index: number, pbf: PbfWriter) => {
    const feature = features[index]!;
    const tags: number[] = [];
    propertiesOf(feature, index).forEach((value, key) => {
      if (value === undefined) return;
      if (!values.has(value)) values.set(value, values.size);
      tags.push(key, values.get(value)!);
    });
    pbf.writePackedVarint(FEATURE.tags, tags);
    pbf.writeVarintField(FEATURE.type, GEOMETRY_TYPES[feature.kind]);
    pbf.writeMessage(FEATURE.geometry, writeGeometry, feature);
  };
  const writeLayer = (name: string, pbf: PbfWriter) => {
    pbf.writeVarintField(LAYER.version, 2);
    pbf.writeStringField(LAYER.name, name);
    pbf.writeVarintField(LAYER.extent, EXTENT);
    for (const index of features.keys()) pbf.writeMessage(LAYER.feature, writeFeature, index);
    for (const key of keys) pbf.writeStringField(LAYER.key, key);
    for (const value of values.keys()) pbf.writeMessage(LAYER.value, writeValue, value);
  };
  const tile = new PbfWriter();
  tile.writeMessage(TILE.layer, writeLayer, LAYER_NAME);
  return tile.finish();
}
