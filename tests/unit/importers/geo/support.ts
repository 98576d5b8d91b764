import type { Point } from "geojson";
import { expect } from "vitest";
import type { Cell } from "#shared/values/cell.ts";

export const point = (...coordinates: number[]): Point => ({ type: "Point", coordinates });

/** One place in the British National Grid, and in WGS 84 as GDAL converts it. */
export const london = { grid: [530_000, 180_000], degrees: [-0.12835, 51.50399] };

/** Within about five metres. */
export function expectLondon(cell: Cell | undefined): void {
  expect(cell).toEqual(point(...london.degrees.map((value) => expect.closeTo(value, 4) as number)));
}
