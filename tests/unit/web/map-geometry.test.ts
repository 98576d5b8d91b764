import { expect, test } from "vitest";
import type { Bbox } from "#shared/api/common.ts";
import { unwrapLine, unwrapRing } from "#shared/maps/antimeridian.ts";
import { viewportAround } from "#shared/maps/fitting.ts";
import { boundsInView } from "#shared/maps/view-bounds.ts";

const along = (latitude: number, longitudes: number[]) =>
  longitudes.map((longitude) => [longitude, latitude]);

test("a line across the antimeridian runs on, in the copy of the world that holds most of it", () => {
  expect(unwrapLine(along(60, [-175, 170, 120]))).toEqual(along(60, [185, 170, 120]));
});

test("a ring around a pole is closed over that pole", () => {
  expect(unwrapRing(along(-70, [-180, -60, 60, -180]))).toEqual([
    ...along(-70, [-180, -60, 60, 180]),
    ...along(-90, [180, -180]),
    [-180, -70],
  ]);
});

test.each<[Bbox, Bbox]>([
  [
    [-10, 40, 10, 50],
    [-10, 40, 10, 50],
  ],
  [
    [350, 40, 370, 50],
    [-10, 40, 10, 50],
  ],
  [
    [170, 0, 190, 5],
    [170, 0, -170, 5],
  ],
  [
    [-190, 0, -170, 5],
    [170, 0, -170, 5],
  ],
  [
    [-300, -86, 300, 88],
    [-180, -90, 180, 90],
  ],
])("a view of %j asks for the rows in %j", (view, bbox) => {
  expect(boundsInView(view)).toEqual(bbox);
});

test.each<[string, Bbox, { zoom: number; longitude: number }]>([
  ["20°, to the quarter zoom that fills the pane", [0, -1, 20, 1], { zoom: 5.75, longitude: 10 }],
  ["a box across the antimeridian", [170, -1, -170, 1], { zoom: 5.75, longitude: 180 }],
  ["a point, no closer than is allowed", [5, 0, 5, 0], { zoom: 12, longitude: 5 }],
  ["pole to pole, with Greenwich in the middle", [-140, -90, 30, 90], { zoom: 0.5, longitude: 0 }],
  ["the Pacific's rim, uncut", [100, -80, -60, 80], { zoom: 1, longitude: 200 }],
])("a fit of %s", (_, box, expected) => {
  const viewport = viewportAround(box, { width: 832, height: 432, margin: 16 }, 12);
  expect(viewport).toEqual({ ...expected, latitude: expect.closeTo(0) });
});
