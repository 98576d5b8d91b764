import { expect, test } from "vitest";
import type { Bbox } from "#shared/api/common.ts";
import { unwrapLine, unwrapRing } from "../../../web/src/lib/map/antimeridian.ts";
import { boundsInView } from "../../../web/src/lib/map/view-bounds.ts";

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
