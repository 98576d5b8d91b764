// Real shapes and a real surface, through the map's routes.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, inject, test } from "vitest";
import type { Contours, Countries, Shape, Surface } from "#shared/api/maps.ts";
import { fetchBytes, importFile, totalCount, worldFeatures } from "../support/maps.ts";

const folder = process.env.CARTABLE_CORPUS;
if (!folder) throw new Error("Set CARTABLE_CORPUS to the folder that holds manifest.json.");
const cartable = inject("cartable");
const read = (file: string) => readFileSync(join(folder, file));
const upload = (file: string) => importFile(cartable, basename(file), read(file));

test("countries have their centroids, tiles and codes", async () => {
  const { sheet } = await upload("geo/countries.zip");
  const shapeOf = async (name: string) => {
    const [id] = await sheet.ids({ filter: `name eq '${name}'` });
    return sheet.get<Shape>(`/rows/${id as number}/shape`);
  };
  const [longitude, latitude] = (await shapeOf("Sweden")).centroid;
  expect(Math.hypot(longitude - 16.6, latitude - 62.8)).toBeLessThan(0.3);
  for (const name of ["Fiji", "Russia"]) {
    const { envelope, centroid } = await shapeOf(name);
    expect(envelope[0]).toBeGreaterThan(envelope[2]);
    expect(centroid[0]).toBeGreaterThan(envelope[0]);
  }

  const { total } = await sheet.page();
  for (const zoom of [0, 1, 3])
    expect(totalCount(await worldFeatures(cartable, sheet, zoom))).toBe(total);
  expect((await sheet.get<Countries>("/countries", { column: "name" })).unmatched).toEqual([]);
});

test("the ITF file saves to the same vertices and triangles, and has contours", async () => {
  const file = "tin/nws_precip_2011091820.itf";
  const { sheet } = await upload(file);
  const query = { value: "value" };
  const { vertices, triangles } = await sheet.get<Surface>("/surface", query);
  expect([vertices.length, triangles.length]).toEqual([35_851, 71_677]);

  const saved = Buffer.from(
    await fetchBytes(cartable, `${sheet.path}/surface`, { ...query, format: "itf" }),
  );
  const records = (itf: Buffer) => itf.subarray(itf.readInt32LE(13));
  expect(records(saved).equals(records(read(file)))).toBe(true);
  const { features, levels } = await sheet.get<Contours>("/contours", query);
  expect([...new Set(features.map(({ properties }) => properties.level))]).toEqual(levels);
});

test("a shapefile of polygons saves as ITF, with a vertex for each", async () => {
  const { sheet } = await upload("geo/olinda.zip");
  const saved = await fetchBytes(cartable, `${sheet.path}/surface`, {
    value: "_id",
    format: "itf",
  });
  expect(Buffer.from(saved).readInt32LE(5)).toBe((await sheet.page()).total);
});
