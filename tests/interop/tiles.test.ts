// GDAL reads Cartable's tiles and contours. It needs Debian's gdal-bin.
import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { FeatureCollection } from "geojson";
import { afterAll, expect, test } from "vitest";
import { startCartable } from "../support/cartable.ts";
import { fetchBytes, importShapes, polygon, ring } from "../support/maps.ts";

const cartable = await startCartable();
const folder = await mkdtemp(join(tmpdir(), "cartable-tiles-"));
afterAll(() => Promise.all([cartable.stop(), rm(folder, { recursive: true })]));
const { sheet } = await importShapes(cartable, [
  polygon(ring(10, 10, 40, 40), ring(20, 20, 30, 30)),
  {
    type: "LineString",
    coordinates: [
      [50, 10],
      [70, 30],
    ],
  },
  { type: "Point", coordinates: [18.07, 59.33] },
]);

async function readWithGdal(name: string, path: string, query: object) {
  const file = join(folder, name);
  await writeFile(file, Buffer.from(await fetchBytes(cartable, sheet.path + path, query)));
  const options = ["-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", file];
  const { stdout, stderr } = await promisify(execFile)("ogr2ogr", options);
  expect(stderr).toBe("");
  return (JSON.parse(stdout) as FeatureCollection).features;
}

test("GDAL finds each kind of feature of a tile in its place", async () => {
  // GDAL takes a tile's address from its file's name.
  const features = await readWithGdal("2-2-1.pbf", "/tiles/2/2/1.mvt", { select: "name" });
  const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1));
  expect(features).toMatchObject([
    {
      properties: { _id: 1, _count: 1, name: "Shape 1" },
      geometry: { type: "Polygon", coordinates: { length: 2 } },
    },
    { properties: { _id: 2 }, geometry: { coordinates: [near(50, 10), near(70, 30)] } },
    { properties: { _id: 3 }, geometry: { coordinates: near(18.07, 59.33) } },
  ]);
});

test("GDAL reads contours", async () => {
  const features = await readWithGdal("contours.geojson", "/contours", {
    value: "_id",
    levels: "1.5",
  });
  expect(features).toMatchObject([
    { properties: { level: 1.5 }, geometry: { type: "LineString" } },
  ]);
});
