import { describe, expect, inject, test } from "vitest";
import type { Contours, Surface } from "#shared/api/maps.ts";
import { unpackMesh } from "#shared/surfaces/mesh.ts";
import { collect } from "../../functions/runtime/concurrency.ts";
import { dataBlobs } from "../../functions/storage/blobs.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import { eventually } from "../support/cartable.ts";
import { fetchBytes, importFile } from "../support/maps.ts";
import { useStorageOf } from "../support/upload-storage.ts";

const cartable = inject("cartable");
useStorageOf(cartable);

const sheetOf = async (...lines: string[]) => workbookWith(cartable, ["lon,lat,z", ...lines]);
const FIVE = ["-130,30,1", "-130,50,2", "-100,50,3", "-100,30,4", "-70,40,5.5"];
const value = "z";

test("five points give three triangles, in every format", async () => {
  const { sheet } = await sheetOf(...FIVE, "0,0,");
  const surface = await sheet.get<Surface>("/surface", { value });
  expect(surface.vertices.map(String)).toEqual(FIVE);
  expect(surface.triangles).toHaveLength(3);

  const file = (format: string) => fetchBytes(cartable, `${sheet.path}/surface`, { value, format });
  expect([...unpackMesh(await file("mesh")).triangles]).toEqual(surface.triangles.flat());
  const saved = await importFile(cartable, "five.itf", new Uint8Array(await file("itf")));
  expect(await saved.sheet.get("/surface", { value: "value" })).toEqual(surface);

  await saved.workbook.sheet("triangles").ok("DELETE", "/rows/1");
  const count = async (query = {}) =>
    (await saved.sheet.get<Surface>("/surface", { value: "value", ...query })).triangles.length;
  expect([await count(), await count({ triangles: "_delaunay" })]).toEqual([2, 3]);
});

test("supplied triangles are used as they are, and survive a deleted vertex", async () => {
  const { workbook, sheet } = await sheetOf(...FIVE);
  await workbook.import("faces", ["face,i,j,k", "1,1,2,5", "2,5,4,3"]);
  const query = { value, triangles: "faces", firstVertex: 1 };
  expect(await sheet.get("/surface", query)).toMatchObject({
    triangles: [
      [0, 1, 4],
      [4, 3, 2],
    ],
  });
  expect((await sheet.refused("GET", "/surface?value=z&triangles=faces")).detail).toContain(
    "vertex 5",
  );

  await sheet.ok("DELETE", "/rows/1");
  const { vertices, triangles } = await sheet.get<Surface>("/surface", query);
  expect(triangles.map((corners) => corners.map((at) => vertices[at]![2]))).toEqual([[5.5, 4, 3]]);
});

test("points that make no surface get a message", async () => {
  const { sheet } = await sheetOf("0.1,0.3,1", "0.2,0.6,2", "0.3,0.9,3", "0.1,0.3,5", "40,90,4");
  const codeOf = async (query: string) => {
    const problem = await sheet.refused("GET", `/contours?${query}`);
    return [problem.status, (problem as { code?: string }).code];
  };
  expect(await codeOf("value=z&filter=lat lt 0.7")).toEqual([422, "too-few-points"]);
  expect(await codeOf("value=z&filter=lat lt 1")).toEqual([422, "collinear-points"]);
  expect(await codeOf("value=z&maxEdge=10")).toEqual([422, "edges-too-long"]);
  expect(await codeOf("value=z&levels=1,x")).toEqual([400, "malformed-levels"]);
  expect(await codeOf("value=height")).toEqual([400, "unknown-column"]);
  const { vertices } = await sheet.get<Surface>("/surface", { value });
  expect(vertices).toEqual([
    [0.1, 0.3, 3],
    [0.2, 0.6, 2],
    [0.3, 0.9, 3],
    [40, 90, 4],
  ]);
});

test("a surface across the antimeridian is joined the short way, and its contours are cut there", async () => {
  const { sheet } = await sheetOf("178,0,0", "-178,0,0", "178,2,2", "-178,2,2");
  const { features } = await sheet.get<Contours>("/contours", { value, levels: "1" });
  const ends = features.map(({ geometry }) => geometry.coordinates.map(([x]) => x).sort());
  expect(ends.sort()).toEqual([
    [-178, -180],
    [178, 180],
  ]);
});

describe("a plane of 12,000 points", async () => {
  const plane = (longitude: number, latitude: number) => 2 * longitude - 3 * latitude;
  const { workbook, sheet } = await workbookWith(
    cartable,
    numberedLines("lon,lat,z", 12_000, (id) => {
      const [longitude, latitude] = [(id % 120) / 4, Math.floor((id - 1) / 120) / 4];
      return `${longitude},${latitude},${plane(longitude, latitude)}`;
    }),
  );
  const stored = async (folder: string) => {
    const { base } = (await loadWorkbook(workbook.id))!.state.sheets[0]!;
    return collect(dataBlobs.list(`bases/${base.id}/${folder}/`));
  };

  test("has one line for each level, which lies on it though it passes through vertices", async () => {
    const { levels, features } = await sheet.get<Contours>("/contours", { value });
    expect(levels).toEqual([-70, -60, -50, -40, -30, -20, -10, 0, 10, 20, 30, 40, 50]);
    expect(features.map(({ properties }) => properties.level)).toEqual(levels);
    for (const { properties, geometry } of features) {
      for (const [x, y] of geometry.coordinates)
        expect(plane(x!, y!)).toBeCloseTo(properties.level, 9);
    }
  });

  test("is triangulated again only when a point moves", async () => {
    await sheet.ok("PATCH", "/rows/1", { z: 1_000 });
    expect((await sheet.get<Surface>("/surface", { value })).vertices[0]).toEqual([0.25, 0, 1_000]);
    expect(await stored("surfaces")).toHaveLength(1);
    await sheet.ok("PATCH", "/rows/1", { lat: -30 });
    const all = await sheet.get<Surface>("/surface", { value });
    expect(await stored("surfaces")).toHaveLength(2);

    const short = await sheet.get<Surface>("/surface", { value, maxEdge: 100 });
    expect([all, short].map(({ triangles }) => triangles.flat().includes(0))).toEqual([
      true,
      false,
    ]);
  });

  test("gets a spatial index after its import, unasked", async () => {
    await eventually(async () => expect(await stored("places")).toHaveLength(1));
  });
});

test("an answer too large to send is a redirect to a file, which no cache may keep", async () => {
  const { sheet } = await workbookWith(
    cartable,
    numberedLines(
      "lon,lat,z",
      5_000,
      (id) => `${(id % 71) / 7 - 120},${Math.floor(id / 71) / 7 - 40},${id % 2}`,
    ),
  );
  const levels = Array.from({ length: 100 }, (_, index) => (index + 1) / 101).join();
  const answer = await fetch(`${cartable.url}/api${sheet.path}/contours?value=z&levels=${levels}`, {
    headers: { authorization: `Bearer ${cartable.adminKey}` },
    redirect: "manual",
  });
  expect([answer.status, answer.headers.get("etag")]).toEqual([303, null]);
  const file = await fetch(answer.headers.get("location")!);
  expect(((await file.json()) as Contours).levels).toHaveLength(100);
});
