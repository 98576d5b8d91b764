import fc from "fast-check";
import { expect, test } from "vitest";
import { latitudeAt } from "#shared/geometry/mercator.ts";
import { traceLevel } from "#shared/surfaces/contours.ts";
import { roundLevels } from "#shared/surfaces/levels.ts";
import { packMesh, unpackMesh, valueRange, type Mesh } from "#shared/surfaces/mesh.ts";
import { Sampler } from "#shared/surfaces/sampler.ts";
import { mergeRepeated, triangulate } from "#shared/surfaces/triangulate.ts";

const seeded = { seed: 7, numRuns: 200 };
const whole = fc.integer({ min: -6, max: 6 });
const points = fc.array(fc.tuple(whole, whole), { minLength: 3, maxLength: 60 });

function meshOf(places: number[][], valueAt: (x: number, y: number) => number): Mesh {
  const distinct = mergeRepeated({
    positions: Float64Array.from(places.flat()),
    values: Float64Array.from(places, ([x, y]) => valueAt(x!, y!)),
  });
  return { ...distinct, triangles: triangulate(distinct.positions) };
}

const grid = Array.from({ length: 121 }, (_, at) => [(at % 11) - 5, Math.floor(at / 11) - 5]);

test("repeated points become one, in the order of their first rows", () => {
  const property = fc.property(points, (places) => {
    const distinct = [...new Map(places.map((place) => [String(place), place])).values()];
    expect([...meshOf(places, () => 1).positions]).toEqual(distinct.flat());
  });
  fc.assert(property, seeded);
});

test("a level of a plane is one line that lies on it, through vertices or not", () => {
  const property = fc.property(points, whole, whole, whole, (places, a, b, level) => {
    const mesh = meshOf(places, (x, y) => a * x + b * y);
    const [low, high] = valueRange(mesh);
    fc.pre(level > low && level < high);
    const lines = traceLevel(mesh, level);
    expect(lines).toHaveLength(1);
    for (const [x, y] of lines[0]!) expect(a * x + b * y).toBeCloseTo(level, 10);
    expect(new Set(lines[0]!.map(String)).size).toBe(lines[0]!.length);
  });
  fc.assert(property, seeded);
});

test("a hill has closed loops, and its very top has no line", () => {
  const hill = meshOf(grid, (x, y) => -(x * x + y * y));
  for (const level of [-4, -6.5]) {
    const [loop, ...others] = traceLevel(hill, level);
    expect(others).toEqual([]);
    expect(loop!.at(-1)).toEqual(loop![0]);
  }
  expect(traceLevel(hill, -0)).toEqual([]);
});

test("the lowest and the highest level of a slope run along its edges", () => {
  const slope = meshOf(grid, (x) => x);
  for (const level of [-5, 5]) {
    expect(traceLevel(slope, level).map((line) => line.map(([x]) => x))).toEqual([
      Array(11).fill(level),
    ]);
  }
});

test.each([
  [0, 1.73, 10, [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6]],
  [-12, 260, 4, [0, 50, 100, 150, 200, 250]],
  [3, 3, 10, []],
])("levels between %d and %d are round", (low, high, count, levels) => {
  expect(roundLevels(low, high, count)).toEqual(levels);
});

test("a packed mesh comes back the same", () => {
  const mesh = meshOf(grid, (x, y) => x / 3 + y * 1e200);
  mesh.positions[0] = 359.1234567;
  expect(unpackMesh(packMesh(mesh))).toEqual(mesh);
});

test("every pixel of a plane has the plane's value, on both sides of the antimeridian", () => {
  const plane = (x: number, y: number) => x - 2 * y;
  const sampler = new Sampler(
    meshOf(
      grid.map(([x, y]) => [180 + 9 * x!, 9 * y!]),
      plane,
    ),
  );
  const size = 64;
  sampler.sample({ left: 0, top: 0, size, worldSize: size }).forEach((value, pixel) => {
    const longitude = (((pixel % size) + 0.5) / size) * 360 - 180;
    const latitude = latitudeAt((Math.floor(pixel / size) + 0.5) / size);
    const isOn = Math.abs(longitude) >= 135 && Math.abs(latitude) <= 45;
    const expected = expect.closeTo(plane((longitude + 360) % 360, latitude), 9);
    expect([value, sampler.valueAt(longitude, latitude)]).toEqual(
      isOn ? [expected, expected] : [NaN, undefined],
    );
  });
});
