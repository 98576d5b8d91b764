import type { Geometry } from "geojson";
import { describe, expect, inject, test } from "vitest";
import { unpackCounts } from "#shared/geometry/density-tile.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import {
  fetchBytes,
  importShapes,
  polygon,
  ring,
  tileFeatures,
  tileOf,
  totalCount,
  worldFeatures,
} from "../support/maps.ts";

const cartable = inject("cartable");

describe("points", async () => {
  const EDGES = ["90,0", "-90,180", "0,-180", "0,180", "0,0", "66.51326044311186,90", ","];
  const ROWS = 12_000;
  const place = (id: number) =>
    EDGES[id - 1] ??
    `${((id * 7919) % 16_001) / 100 - 80},${((id * 104_729) % 35_999) / 100 - 180}`;
  const { sheet } = await workbookWith(
    cartable,
    numberedLines("lat,lon,mag,constructor", ROWS, (id) => `${place(id)},${id % 97},row ${id}`),
  );

  test("every row with a position is counted once at each zoom, filtered or not", async () => {
    const filter = "mag gt 40 and lat ne null";
    const { total } = await sheet.page({ filter });
    for (const zoom of [0, 1, 2]) {
      const features = await worldFeatures(cartable, sheet, zoom);
      expect(totalCount(features)).toBe(ROWS - 1);
      const places = features.flatMap((each) => each.loadGeometry().flat());
      expect(places.filter(({ x, y }) => Math.min(x, y) < 0 || Math.max(x, y) >= 4096)).toEqual([]);
      expect(totalCount(await worldFeatures(cartable, sheet, zoom, { filter }))).toBe(total);
    }
    const counts = unpackCounts(
      await fetchBytes(cartable, `${sheet.path}/density/0/0/0`, { filter }),
    );
    expect(counts.reduce((sum, count) => sum + count)).toBe(total);
  });

  test("dense rows merge into the one with the top value, and sparse ones come singly", async () => {
    const query = { select: "mag,constructor", top: "mag" };
    const merged = await tileFeatures(cartable, sheet, "0/0/0", query);
    expect(merged.length).toBeLessThanOrEqual(4096);
    for (const { properties } of merged) {
      const id = Number(properties._id);
      expect(properties).toMatchObject({ mag: id % 97, constructor: `row ${id}` });
    }
    const singles = await worldFeatures(cartable, sheet, 2, query);
    expect(singles).toHaveLength(ROWS - 1);

    const cellOf = ([longitude, latitude]: number[]) => tileOf(6, longitude!, latitude!);
    const tops = new Map<string, number>();
    for (let id = EDGES.length + 1; id <= ROWS; id++) {
      const cell = cellOf(place(id).split(",").map(Number).reverse());
      tops.set(cell, Math.max(tops.get(cell) ?? 0, id % 97));
    }
    for (const { properties } of merged.filter(
      (each) => Number(each.properties._id) > EDGES.length,
    )) {
      const cell = cellOf(place(Number(properties._id)).split(",").map(Number).reverse());
      expect(properties.mag).toBe(tops.get(cell));
    }
  });

  test("a moved, an added and a deleted row show at once, in tiles and in bbox", async () => {
    const idsNear = async (longitude: number, latitude: number) => {
      const features = await tileFeatures(cartable, sheet, tileOf(20, longitude, latitude));
      const bbox = [longitude, latitude, longitude, latitude].join();
      const ids = features.map(({ properties }) => properties._id);
      expect(await sheet.ids({ bbox })).toEqual(ids);
      return ids;
    };
    const [latitude, longitude] = place(100).split(",").map(Number) as [number, number];
    expect(await idsNear(longitude, latitude)).toEqual([100]);
    const there = { lat: 82.12345, lon: 10.54321 };
    await sheet.ok("POST", "/changes", {
      update: [{ _id: 100, ...there }],
      insert: [there],
      delete: [5],
    });
    expect(await idsNear(longitude, latitude)).toEqual([]);
    expect(await idsNear(there.lon, there.lat)).toEqual([100, ROWS + 1]);
    expect(await idsNear(0, 0)).toEqual([]);
    expect(totalCount(await worldFeatures(cartable, sheet, 1))).toBe(ROWS - 1);
  });

  test.each([
    ["select=depth", "unknown-column"],
    ["top=constructor", "wrong-column-type"],
    ["shapes=boxes", "invalid-parameter"],
  ])("%s is refused", async (query, code) => {
    expect(await sheet.refused("GET", `/tiles/0/0/0.mvt?${query}`)).toMatchObject({
      status: 400,
      code,
    });
  });
});

describe("shapes", async () => {
  const circle = Array.from({ length: 2_001 }, (_, step) => {
    const angle = ((step % 2_000) / 1_000) * Math.PI;
    return [-100 + 5 * Math.cos(angle), 20 + 5 * Math.sin(angle)];
  });
  const line = (...coordinates: number[][]): Geometry => ({ type: "LineString", coordinates });
  const { sheet } = await importShapes(cartable, [
    polygon(ring(-40, -40, 40, 40), ring(10, 10, 30, 30)),
    line([170, 10], [-170, 20]),
    polygon(ring(100, 50, 100.001, 50.001)),
    {
      type: "MultiPoint",
      coordinates: [
        [-120, 60],
        [120, -60],
      ],
    },
    polygon(circle),
    polygon(ring(-180, -90, 180, -80)),
    {
      type: "GeometryCollection",
      geometries: [line([60, 5], [80, 5]), { type: "Point", coordinates: [70, -5] }],
    },
    line([0, 88], [90, 89]),
    null,
  ]);
  const featuresOf = async (id: number, address: string, query = {}) =>
    (await tileFeatures(cartable, sheet, address, query)).filter(
      (each) => each.properties._id === id,
    );

  test("a shape is counted in one of the tiles that it spans", async () => {
    for (const query of [{}, { shapes: "centroids" }]) {
      for (const zoom of [0, 1, 2]) {
        const counted = (await worldFeatures(cartable, sheet, zoom, query))
          .filter(({ properties }) => properties._count !== 0)
          .map(({ properties }) => [properties._id, properties._count]);
        expect(counted.sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((id) => [id, 1]));
      }
    }
    const ids = (await worldFeatures(cartable, sheet, 1)).map(({ properties }) => properties._id);
    expect(ids.filter((id) => id === 1)).toHaveLength(4);
    expect(ids.filter((id) => id === 4)).toHaveLength(2);
  });

  test("a polygon keeps its hole, is clipped, and is simplified by zoom", async () => {
    const [whole] = await featuresOf(1, "0/0/0");
    expect(whole!.toGeoJSON(0, 0, 0).geometry).toMatchObject({
      type: "Polygon",
      coordinates: { length: 2 },
    });
    const [inside] = await featuresOf(1, tileOf(12, -20, -20));
    expect(inside!.bbox()).toEqual([-128, -128, 4224, 4224]);

    const verticesAt = async (zoom: number) =>
      (await featuresOf(5, tileOf(zoom, -100, 20)))[0]!.loadGeometry()[0]!.length;
    expect(await verticesAt(0)).toBeLessThan(20);
    expect(await verticesAt(2)).toBeGreaterThan(await verticesAt(0));
  });

  test("a tiny shape is a dot until it can be seen", async () => {
    expect(await featuresOf(3, "0/0/0")).toMatchObject([{ type: 1, properties: { _tiny: true } }]);
    expect(await featuresOf(3, tileOf(14, 100.0005, 50.0005))).toMatchObject([{ type: 3 }]);
  });

  test("a line across the antimeridian goes the short way", async () => {
    expect(await featuresOf(2, "2/0/1")).toHaveLength(1);
    expect(await featuresOf(2, "2/3/1")).toHaveLength(1);
    expect(await featuresOf(2, "2/1/1")).toEqual([]);
    expect(await sheet.ids({ bbox: "-179,14,-178,17" })).toEqual([2]);
    expect(await sheet.ids({ bbox: "90,0,100,30" })).toEqual([]);
    expect(await sheet.get("/extent", { filter: "_id eq 2" })).toMatchObject({
      bbox: [170, 10, -170, 20],
    });
  });

  test("the shape route gives the envelope, the centroid and the boundary", async () => {
    const shape = await sheet.get<{ centroid: number[] }>("/rows/1/shape");
    expect(shape).toMatchObject({ envelope: [-40, -40, 40, 40], boundary: { type: "Polygon" } });
    expect(shape.centroid).toEqual([expect.closeTo(-4 / 3), expect.closeTo(-4 / 3)]);
    expect(await sheet.refused("GET", "/rows/9/shape")).toMatchObject({
      status: 404,
      code: "no-shape",
    });
    expect(await sheet.refused("GET", "/rows/10/shape")).toMatchObject({ code: "row-not-found" });
    expect(await sheet.get("/extent")).toMatchObject({ total: 9, placed: 8, shapes: 8 });
  });

  test("an edited shape is drawn in its new place only", async () => {
    await sheet.ok("PATCH", "/rows/5", { geometry: polygon(ring(130, -30, 140, -20)) });
    expect(await featuresOf(5, tileOf(3, -100, 20))).toEqual([]);
    expect(await featuresOf(5, tileOf(3, 134, -25))).toMatchObject([{ type: 3 }]);
  });
});

test("a sheet's bbox takes the short way across the antimeridian, before and after an edit", async () => {
  const { sheet } = await workbookWith(cartable, ["lat,lon", "-17,178", "-14,-172", "-21,-175"]);
  expect(await sheet.get()).toMatchObject({ bbox: [178, -21, -172, -14] });
  expect(await sheet.get("/rows/2/shape")).toMatchObject({ centroid: [-172, -14] });
  await sheet.ok("DELETE", "/rows/1");
  expect(await sheet.get()).toMatchObject({ bbox: [-175, -21, -172, -14] });
});

describe("countries", async () => {
  const { sheet } = await workbookWith(cartable, [
    "ship to,state,amount",
    ...[
      "UK,CA,1",
      "united kingdom,NY,2",
      "GBR,TX,9",
      "U.S.A.,WA,4",
      "France,FL,5",
      "Atlantis,OR,6",
    ],
    ...["Cote d'Ivoire,UT,7", ",OH,8", "Sverige,NV,1"],
  ]);

  test("rows join to countries however they spell them, and the rest are listed", async () => {
    const query = {
      column: "ship_to",
      measure: "sum(amount),median(amount)",
      filter: "amount ne 7",
    };
    expect(await sheet.get("/countries", query)).toMatchObject({
      countries: [
        { code: "FR", count: 1, _id: 5, atlasNames: ["France"] },
        { code: "SE" },
        { code: "GB", count: 3, _id: 1, values: [12, 2] },
        { code: "US", spellings: ["U.S.A."] },
      ],
      unmatched: [{ value: "Atlantis", count: 1 }],
    });
    expect(await sheet.get("/country-columns")).toMatchObject({ columns: ["ship_to"] });
  });

  test("a row has the shape of its country, and a view without the far territories", async () => {
    const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, -0.3));
    const france = await sheet.get<{ envelope: number[] }>("/rows/5/shape", { country: "ship_to" });
    expect(france.envelope[0]).toBeLessThan(-60);
    expect(france).toMatchObject({
      main: { envelope: near(-5, 41.4, 9.5, 51), centroid: near(2.5, 46.5) },
    });
    expect(await sheet.get("/rows/4/shape", { country: "ship_to" })).toMatchObject({
      main: { envelope: near(-124.7, 24.5, -67, 49.4) },
    });
    expect((await sheet.refused("GET", "/rows/6/shape?country=ship_to")).detail).toContain(
      "Atlantis",
    );
  });
});

test("rows that a formula places follow its inputs", async () => {
  const { sheet } = await workbookWith(cartable, ["lat,lon", "10,20", "30,40"]);
  await sheet.ok("POST", "/columns", { name: "East", formula: "=[@lon]+100" });
  await sheet.ok("PATCH", "", { geometry: { latitude: "lat", longitude: "east" } });
  expect(await sheet.ids({ bbox: "119,0,121,50" })).toEqual([1]);
  await sheet.ok("PATCH", "/rows/2", { lon: 20 });
  expect(await sheet.ids({ bbox: "119,0,121,50" })).toEqual([1, 2]);
  expect(await sheet.get()).toMatchObject({ bbox: [120, 10, 120, 30] });
});

test("filtered tiles follow another sheet's edits, and a formula's inputs", async () => {
  const { workbook, sheet } = await workbookWith(cartable, [
    "lat,lon,firm,size",
    "10,20,ash,1",
    "30,40,elm,2",
  ]);
  const firms = await workbook.import("firms", ["code,land", "ash,UK", "elm,SE"]);
  await sheet.ok("POST", "/columns", { name: "Twice", formula: "=[@size]*2" });
  const shown = async (filter: string) => {
    const query = { filter, select: "twice", top: "twice" };
    const features = await tileFeatures(cartable, sheet, "0/0/0", query);
    return features.map(({ properties }) => properties.twice);
  };
  const [british, large] = ["related(firm, firms, code, land eq 'UK')", "twice gt 3"];
  expect([await shown(british), await shown(large)]).toEqual([[2], [4]]);

  await firms.ok("PATCH", "/rows/2", { land: "UK" });
  expect(await shown(british)).toEqual([2, 4]);
  await sheet.ok("PATCH", "/rows/1", { size: 5 });
  expect(await shown(large)).toEqual([10, 4]);
});
