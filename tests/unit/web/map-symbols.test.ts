import fc from "fast-check";
import { expect, test } from "vitest";
import { collisionModes } from "#shared/maps/choices.ts";
import { resolveCollisions } from "#shared/maps/features/collisions.ts";
import { symbolVertices, type Vertex } from "#shared/maps/features/symbols.ts";
import type { Box } from "#shared/maps/tile-grid.ts";

const areaOf = (vertices: Vertex[]) =>
  vertices.reduce((sum, [x, y], index) => {
    const [fromX, fromY] = vertices.at(index - 1)!;
    return sum + (fromX * y - x * fromY) / 2;
  }, 0);

// The areas of these figures in a circle of radius 1.
test.each([
  ["triangle", 3, 1.299],
  ["pyramid", 3, 1.299],
  ["square", 4, 2],
  ["diamond", 4, 2],
  ["pentagon", 5, 2.3776],
  ["hexagon", 6, 2.5981],
  ["tetragram", 8, 1.1314],
  ["pentagram", 10, 1.1226],
  ["hexagram", 12, 1.7321],
] as const)("a %s has %i corners and is centred on its position", (name, corners, area) => {
  const vertices = symbolVertices[name];
  expect(vertices).toHaveLength(corners);
  expect(areaOf(vertices)).toBeCloseTo(area, 3);
  for (const axis of [0, 1])
    expect(vertices.reduce((sum, vertex) => sum + vertex[axis]!, 0)).toBeCloseTo(0);
});

test("a pyramid points up, a triangle down, and a square stands on a side", () => {
  const heights = (name: keyof typeof symbolVertices) => symbolVertices[name].map(([, y]) => y);
  expect(Math.min(...heights("pyramid"))).toBeCloseTo(-1);
  expect(Math.max(...heights("triangle"))).toBeCloseTo(1);
  expect(Math.max(...heights("square"))).toBeCloseTo(Math.SQRT1_2);
});

const overlap = (a: Box, b: Box) =>
  Math.min(a.left + a.width, b.left + b.width) > Math.max(a.left, b.left) &&
  Math.min(a.top + a.height, b.top + b.height) > Math.max(a.top, b.top);

const place = fc.integer({ min: -100, max: 100 });
const side = fc.integer({ min: 1, max: 70 });
const crowds = fc.array(fc.record({ left: place, top: place, width: side, height: side }), {
  maxLength: 60,
  size: "max",
});

test.each(collisionModes.slice(1))(
  "with %s, no shown boxes overlap, and none gives way without need",
  (mode) => {
    const check = (boxes: Box[]) => {
      const outcomes = resolveCollisions(boxes, mode);
      const kept: Box[] = [];
      const shown: Box[] = [];
      boxes.forEach((box, index) => {
        const { state, shiftX, shiftY } = outcomes[index]!;
        const keepsItsPlace = state === "shown" && shiftX === 0 && shiftY === 0;
        expect(keepsItsPlace).toBe(!kept.some((other) => overlap(box, other)));
        if (keepsItsPlace) kept.push(box);
        if (state !== "shown") return;
        const moved = { ...box, left: box.left + shiftX, top: box.top + shiftY };
        expect(shown.some((other) => overlap(moved, other))).toBe(false);
        shown.push(moved);
      });
    };
    fc.assert(fc.property(crowds, check), { seed: 3, numRuns: 40 });
  },
);

test.each([
  ["none", { shown: 20 }],
  ["fade", { shown: 1, faded: 19 }],
  ["omit", { shown: 1, omitted: 19 }],
  ["fade-shift", { shown: 17, faded: 3 }],
  ["omit-shift", { shown: 17, omitted: 3 }],
] as const)("with %s, twenty boxes at one spot end as %j", (mode, expected) => {
  const pile = Array.from({ length: 20 }, () => ({ left: 0, top: 0, width: 10, height: 10 }));
  const counts: Record<string, number> = {};
  for (const { state } of resolveCollisions(pile, mode)) counts[state] = (counts[state] ?? 0) + 1;
  expect(counts).toEqual(expected);
});
