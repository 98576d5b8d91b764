import { expect, test } from "vitest";
import { importTables } from "../records/support.ts";
import { problemOf } from "../support.ts";
import { doubles, integers } from "./shapefile-writer.ts";
import { expectLondon, london, point } from "./support.ts";

const corners = [
  [-100.60406683797368, 25.1, 0.01],
  [-99, 25, 1.73],
  [-99, 26, 16_777_216],
];

function itf({
  version = 1,
  wkt = "LOCAL_CS[]",
  vertices = corners,
  triangles = [[2, 0, 1]],
}): Buffer {
  const extent = Buffer.alloc(version === 2 ? 40 : 0);
  return Buffer.concat([
    Buffer.from(`tin0${version}`),
    integers(vertices.length, triangles.length, 21 + wkt.length + extent.length, wkt.length),
    Buffer.from(wkt),
    extent,
    ...vertices.flatMap(([x, y, z]) => [doubles(x!, y!), Buffer.from(Float32Array.of(z!).buffer)]),
    integers(...triangles.flat()),
  ]);
}

test.each([1, 2])("version %i gives its vertices and its triangles exactly", async (version) => {
  expect(await importTables("download", itf({ version }), { chunk: 7 })).toMatchObject([
    {
      names: ["longitude", "latitude", "value"],
      geometry: { longitude: 0, latitude: 1 },
      rows: corners,
    },
    { name: "triangles", types: ["integer", "integer", "integer"], rows: [[2, 0, 1]] },
  ]);
});

test("projected vertices are placed by the stated or the chosen system, and else reported", async () => {
  const projected = { vertices: [[...london.grid, 1]], triangles: [] };
  const wkt = 'PROJCS["OSGB",AUTHORITY["EPSG","27700"]]';
  const placed = [
    await importTables("a.itf", itf({ ...projected, wkt })),
    await importTables("a.itf", itf(projected), { choices: { epsg: 27700 } }),
  ];
  for (const [vertices] of placed)
    expectLondon(point(...(vertices!.rows[0]!.slice(0, 2) as number[])));

  const [unplaced] = await importTables("a.itf", itf(projected));
  expect(unplaced).toMatchObject({
    names: ["x", "y", "value"],
    rows: projected.vertices,
    warnings: ["projected-coordinates"],
  });
});

test.each([
  ["is cut short", itf({}).subarray(0, -1), "102 of the 103 bytes"],
  ["names a vertex that it lacks", itf({ triangles: [[0, 1, 3]] }), "vertex 3 in triangle 1"],
  ["is of another version", itf({ version: 3 }), "version 1 or 2"],
])("a file that %s is refused", async (_, bytes, detail) => {
  expect((await problemOf(importTables("a.itf", bytes))).detail).toContain(detail);
});
