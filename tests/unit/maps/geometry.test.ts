import fc from "fast-check";
import type { Geometry } from "geojson";
import { iso31661 } from "iso-3166/1.js";
import { describe, expect, test } from "vitest";
import { matchCountry } from "#shared/countries/match.ts";
import { boxAround } from "#shared/geometry/bounds.ts";
import { clipLine, clipRing } from "#shared/geometry/clip.ts";
import { partsOf } from "#shared/geometry/parts.ts";
import { placementOf } from "#shared/geometry/placement.ts";
import { loadAtlas } from "../../../functions/maps/atlas.ts";
import { polygon, ring } from "../../support/maps.ts";

const seeded = { seed: 7, numRuns: 200 };
const near = (numbers: number[], digits = 6) =>
  numbers.map((number) => expect.closeTo(number, digits));
const several = (...rings: number[][][]): Geometry => ({
  type: "MultiPolygon",
  coordinates: rings.map((each) => [each]),
});

test.each<[string, Geometry, number[], number[]]>([
  [
    "parts, by their areas",
    several(ring(0, 0, 2, 2), ring(10, 0, 11, 1)),
    [0, 0, 11, 2],
    [2.9, 0.9],
  ],
  [
    "a hole, whichever way it winds",
    polygon(ring(0, 0, 4, 4), ring(0, 0, 2, 2).reverse()),
    [0, 0, 4, 4],
    [7 / 3, 7 / 3],
  ],
  [
    "parts either side of the antimeridian",
    several(ring(178, 0, 180, 2), ring(-180, 0, -176, 2)),
    [178, 0, -176, 2],
    [-179, 1],
  ],
  [
    "a ring that jumps the antimeridian",
    polygon(ring(170, 0, -160, 10)),
    [170, 0, -160, 10],
    [-175, 5],
  ],
  ["longitudes up to 360", polygon(ring(200, 0, 220, 10)), [-160, 0, -140, 10], [-150, 5]],
  [
    "a rectangle wider than half the world",
    polygon(ring(-100, 0, 120, 10)),
    [-100, 0, 120, 10],
    [10, 5],
  ],
  ["the whole world", polygon(ring(-180, -90, 180, 90)), [-180, -90, 180, 90], [0, 0]],
  [
    "a line, by length",
    {
      type: "LineString",
      coordinates: [
        [0, 0],
        [1, 0],
        [10, 0],
      ],
    },
    [0, 0, 10, 0],
    [5, 0],
  ],
  ["a polygon without area", polygon(ring(0, 0, 4, 0)), [0, 0, 4, 0], [2, 0]],
  [
    "points",
    {
      type: "MultiPoint",
      coordinates: [
        [0, 0],
        [3, 0],
        [0, 3],
      ],
    },
    [0, 0, 3, 3],
    [1, 1],
  ],
])("the envelope and centroid of %s", (_, geometry, envelope, centroid) => {
  expect(placementOf(partsOf(geometry))).toEqual({ envelope, centroid: near(centroid) });
});

test("a box holds all its points, and is never wider than their plain extremes", () => {
  const longitudes = fc.array(fc.double({ min: -180, max: 180, noNaN: true }), { minLength: 1 });
  const property = fc.property(longitudes, (xs) => {
    const [west, , east] = boxAround(xs.map((x) => [x, 0, x, 0]))!;
    const holds = (x: number) => (west <= east ? x >= west && x <= east : x >= west || x <= east);
    expect(xs.every(holds)).toBe(true);
    expect(east - west + (west > east ? 360 : 0)).toBeLessThanOrEqual(
      Math.max(...xs) - Math.min(...xs) + 1e-9,
    );
  });
  fc.assert(property, seeded);
});

test("clipping into four quarters loses no area and no length", () => {
  const sumOverEdges = (path: number[], term: (...ends: number[]) => number) =>
    path.reduce(
      (sum, _, at) => (at % 2 === 0 && at > 0 ? sum + term(...path.slice(at - 2, at + 2)) : sum),
      0,
    );
  const area = (path: number[]) => sumOverEdges(path, (x0, y0, x1, y1) => x0! * y1! - x1! * y0!);
  const length = (path: number[]) =>
    sumOverEdges(path, (x0, y0, x1, y1) => Math.hypot(x1! - x0!, y1! - y0!));
  const coordinate = fc.integer({ min: 0, max: 19 }).map((whole) => whole + 0.5);
  const property = fc.property(
    fc.array(fc.tuple(coordinate, coordinate), { minLength: 3 }),
    (points) => {
      const closed = [...points, points[0]!].flat();
      const quarters = [
        [0, 0],
        [10, 0],
        [0, 10],
        [10, 10],
      ].map((corner) => closed.map((value, at) => value - corner[at % 2]!));
      expect(quarters.reduce((sum, each) => sum + area(clipRing(each, 0, 10)), 0)).toBeCloseTo(
        area(closed),
      );
      const lines = quarters.flatMap((each) => clipLine(each, 0, 10));
      expect(lines.reduce((sum, line) => sum + length(line), 0)).toBeCloseTo(length(closed));
    },
  );
  fc.assert(property, seeded);
});

describe("countries", async () => {
  const atlas = await loadAtlas();
  const shapeOf = (name: string) => atlas.shapeOf(atlas.match(name)!);

  test("each is known by its three codes and its standard name, and has a place", () => {
    for (const { alpha2, alpha3, numeric, name } of iso31661) {
      for (const cell of [alpha2, alpha3.toLowerCase(), numeric, Number(numeric), name]) {
        expect(matchCountry(cell)?.code, String(cell)).toBe(alpha2);
      }
      const { main, atlasNames } = shapeOf(alpha2);
      expect(main.centroid.every(Number.isFinite), name).toBe(true);
      for (const atlasName of atlasNames)
        expect(atlas.match(atlasName)?.code, atlasName).toBe(alpha2);
    }
  });

  test.each([
    ["u.k.", "GB"],
    [" U.S. ", "US"],
    ["CÔTE D’IVOIRE", "CI"],
    ["Republic of Korea", "KR"],
    ["North Korea", "KP"],
    ["St. Kitts & Nevis", "KN"],
    ["The Gambia", "GM"],
    ["Congo", "CG"],
    ["Congo (Kinshasa)", "CD"],
    ["Deutschland", "DE"],
    ["Niger", "NE"],
    ["Kosovo", "XK"],
    ["constructor", undefined],
    ["Europe", undefined],
    ["-", undefined],
  ])("%s is %s", (name, code) => expect(matchCountry(name)?.code).toBe(code));

  test.each([
    ["Fiji", 175, -178],
    ["Russia", 27, -170],
    ["Malaysia", 100, 119],
    ["Antarctica", -180, 180],
  ])("%s runs from %d to %d", (name, west, east) => {
    const { envelope } = shapeOf(name).main;
    expect([envelope[0], envelope[2]]).toEqual(near([west, east], -0.5));
  });
});
