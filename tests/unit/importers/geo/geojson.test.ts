import { describe, expect, test } from "vitest";
import { importTable, importTables, type Options } from "../records/support.ts";
import { problemOf } from "../support.ts";
import { expectLondon, london, point } from "./support.ts";

const feature = (geometry: unknown, properties: unknown = { name: "a" }) => ({
  type: "Feature",
  properties,
  geometry,
});
const collection = (...features: unknown[]) => ({ type: "FeatureCollection", features });
const read = (value: unknown, options?: Options) =>
  importTable("download", JSON.stringify(value), options);

const features = [feature(point(1, 2, 30)), feature(point(3, 4), { name: "b" })];
const lines = features.map((member) => JSON.stringify(member));

test.each([
  [
    "a collection",
    JSON.stringify({ ...collection(...features), name: "layer", bbox: [1, 2, 3, 4] }),
  ],
  ["a collection with its type last", JSON.stringify({ features, type: "FeatureCollection" })],
  ["an array of features", JSON.stringify(features)],
  ["a feature a line", lines.join("\n")],
  ["a text sequence", lines.map((line) => `\x1e${line}\n`).join("")],
  ["a collection a line", features.map((member) => JSON.stringify(collection(member))).join("\n")],
])("%s gives the same table", async (_, text) => {
  expect(await importTables("download", text, { chunk: 5 })).toMatchObject([
    {
      names: ["name", "geometry"],
      geometry: { column: 1 },
      rows: [
        ["a", point(1, 2, 30)],
        ["b", point(3, 4)],
      ],
      warnings: [],
    },
  ]);
});

test("a lone feature and a bare geometry are one row", async () => {
  expect((await read(features[1])).rows).toEqual([["b", point(3, 4)]]);
  expect((await read(point(3, 4))).rows).toEqual([[point(3, 4)]]);
});

test("ids, foreign members and properties of the same names are all kept", async () => {
  const properties = { id: "own", geometry: point(9, 9), visits: [{ by: "Ann" }] };
  const text = JSON.stringify(
    collection({ ...feature(point(1, 2), properties), id: 5, title: "t" }),
  );
  expect(await importTables("a.geojson", text)).toMatchObject([
    {
      names: ["id (2)", "id", "geometry", "title", "geometry (2)", "Row key"],
      rows: [[5, "own", point(9, 9), "t", point(1, 2), 1]],
      geometry: { column: 4 },
    },
    { name: "visits", rows: [["Ann", 1]] },
  ]);
});

test("an open ring is closed, and a shape that is none is kept as text and reported", async () => {
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
  ];
  const shapes = [
    { type: "Polygon", coordinates: [ring] },
    null,
    { type: "Circle" },
    ...[1, 2, 3].map((n) => point(n, n)),
  ];
  const table = await read(collection(...shapes.map((shape) => feature(shape))));
  expect(table.column("geometry").slice(0, 3)).toEqual([
    { type: "Polygon", coordinates: [[...ring, [0, 0]]] },
    null,
    '{"type":"Circle"}',
  ]);
  expect(table.warnings).toContain("shapes-not-placed");
});

describe("coordinate systems", () => {
  const named = (name: string) => ({ type: "name", properties: { name } });
  const projected = collection(feature(point(...london.grid)));

  test.each([
    ["after the features", { ...projected, crs: named("urn:ogc:def:crs:EPSG::27700") }],
    ["as a code", { crs: { type: "EPSG", properties: { code: 27700 } }, ...projected }],
    ["on a geometry", collection(feature({ ...point(...london.grid), crs: named("EPSG:27700") }))],
    [
      "for degrees",
      {
        ...collection(feature(point(...london.degrees))),
        crs: named("urn:ogc:def:crs:OGC:1.3:CRS84"),
      },
    ],
  ])("a crs member %s is followed", async (_, value) => {
    expectLondon((await read(value)).column("geometry")[0]);
  });

  test("projected shapes with no crs stay off the map, and the report says what to do", async () => {
    const table = await read(projected);
    expect(table).toMatchObject({
      geometry: null,
      rows: [["a", JSON.stringify(point(...london.grid))]],
    });
    expect(table.warnings).toContain("projected-coordinates");
  });

  test("a chosen code overrules the file, and a remembered one serves only where it is needed", async () => {
    const mislabelled = { ...projected, crs: named("local") };
    expect((await problemOf(read(mislabelled))).code).toBe("unknown-projection");
    expectLondon((await read(mislabelled, { choices: { epsg: 27700 } })).column("geometry")[0]);

    const hints = { epsg: 27700 };
    expectLondon((await read(projected, { hints })).column("geometry")[0]);
    expect((await read(features[1], { hints })).column("geometry")).toEqual([point(3, 4)]);
  });
});

test.each([
  [collection(), "holds no features"],
  [{ type: "Topology", objects: {}, arcs: [] }, "is TopoJSON"],
])("%j is refused", async (value, detail) => {
  expect((await problemOf(read(value))).detail).toContain(detail);
});
