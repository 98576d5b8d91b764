// Shapes to test with, and tiles as another program's decoder reads them.
import { VectorTile } from "@mapbox/vector-tile";
import type { Geometry, Polygon } from "geojson";
import { PbfReader } from "pbf";
import { WorkbookResource, type SheetResource } from "./api.ts";
import { Uploader, type Target } from "./uploader.ts";

export const ring = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const polygon = (...coordinates: number[][][]): Polygon => ({
  type: "Polygon",
  coordinates,
});

/** Imports a file into a new workbook, and gives its first sheet. */
export async function importFile(target: Target, filename: string, content: string | Uint8Array) {
  const workbook = await WorkbookResource.create(target);
  const uploader = new Uploader(target);
  const upload = await uploader.start(content, { filename, workbook: workbook.id });
  const { sheets } = await uploader.imported(upload);
  return { workbook, sheet: workbook.sheet(sheets[0]!) };
}

export function importShapes(target: Target, geometries: (Geometry | null)[]) {
  const features = geometries.map((geometry, index) => ({
    type: "Feature",
    properties: { name: `Shape ${index + 1}` },
    geometry,
  }));
  return importFile(
    target,
    "shapes.geojson",
    JSON.stringify({ type: "FeatureCollection", features }),
  );
}

export async function fetchBytes(target: Target, path: string, query: object = {}) {
  const response = await fetch(`${target.url}/api${path}?${new URLSearchParams({ ...query })}`, {
    headers: { authorization: `Bearer ${target.adminKey}` },
  });
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
  return response.arrayBuffer();
}

export async function tileFeatures(
  target: Target,
  sheet: SheetResource,
  address: string,
  query: object = {},
) {
  const bytes = await fetchBytes(target, `${sheet.path}/tiles/${address}.mvt`, query);
  const layer = new VectorTile(new PbfReader(bytes)).layers.rows;
  return Array.from({ length: layer?.length ?? 0 }, (_, index) => layer!.feature(index));
}

/** Every feature of every tile at a zoom. */
export async function worldFeatures(
  target: Target,
  sheet: SheetResource,
  zoom: number,
  query = {},
) {
  const across = 2 ** zoom;
  const tiles = Array.from({ length: across ** 2 }, (_, index) =>
    tileFeatures(target, sheet, `${zoom}/${index % across}/${Math.floor(index / across)}`, query),
  );
  return (await Promise.all(tiles)).flat();
}

export const totalCount = (features: { properties: Record<string, unknown> }[]): number =>
  features.reduce((sum, { properties }) => sum + Number(properties._count), 0);

export function tileOf(zoom: number, longitude: number, latitude: number): string {
  const y = 0.5 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);
  const [across, down] = [longitude / 360 + 0.5, y].map((share) => Math.floor(share * 2 ** zoom));
  return `${zoom}/${across}/${down}`;
}
