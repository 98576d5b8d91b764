import { expect, test } from "vitest";
import type { Cell } from "#shared/values/cell.ts";
import { unwrapLine, unwrapRing } from "../../../web/src/lib/map/antimeridian.ts";
import { rowPosition } from "../../../web/src/lib/map/row-position.ts";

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

test("a shape is placed at the middle of its box", () => {
  const shape: Cell = { type: "LineString", coordinates: along(5, [0, 1, 10]) };
  expect(rowPosition({ _id: 1, _rev: 1, shape }, { column: "shape" })).toEqual({ lat: 5, lng: 5 });
});

test("a shape of several parts is placed on its largest, not between them", () => {
  const coordinates = [along(60, [-180, -170]), along(60, [30, 180])];
  const shape: Cell = { type: "MultiLineString", coordinates };
  expect(rowPosition({ _id: 1, _rev: 1, shape }, { column: "shape" })).toEqual({
    lat: 60,
    lng: 105,
  });
});

test.each<Cell>([null, "north", 91])("a row whose latitude is %j has no position", (lat) => {
  const row = { _id: 1, _rev: 1, lat, lon: 0 };
  expect(rowPosition(row, { latitude: "lat", longitude: "lon" })).toBeUndefined();
});
