import { expect, test } from "vitest";
import { unwrapLine, unwrapRing } from "../../../web/src/lib/map/antimeridian.ts";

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
