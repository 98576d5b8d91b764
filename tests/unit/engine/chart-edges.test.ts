import fc from "fast-check";
import { expect, test } from "vitest";
import { linearEdges, logEdges, periodEdges } from "../../../functions/charts/edges.ts";

test.each([
  [0.1, 0.3, 3, false, [0.1, 0.2, 0.3, 0.4]],
  [-7, 12, 5, false, [-10, -5, 0, 5, 10, 15]],
  [1, 3, 40, true, [1, 2, 3, 4]],
  [5, 5, 40, true, [5, 6]],
])("bins from %d to %d have round edges", (min, max, most, isWhole, edges) => {
  expect(linearEdges(min, max, most, isWhole)).toEqual(edges);
});

test("any numbers get a bounded number of bins that hold them", () => {
  const number = fc.double({ min: -1e300, max: 1e300, noNaN: true });
  const property = fc.property(number, number, fc.integer({ min: 2, max: 200 }), (a, b, most) => {
    const [min, max] = [Math.min(a, b), Math.max(a, b)];
    const all = [
      linearEdges(min, max, most, false),
      ...(min > 0 ? [logEdges(min, max, most)] : []),
    ];
    for (const edges of all) {
      expect(edges.length - 1).toBeLessThanOrEqual(most);
      expect(edges[0]).toBeLessThanOrEqual(min);
      expect(edges.at(-1)).toBeGreaterThan(max);
      expect(edges.slice(1).every((edge, index) => edge > edges[index]!)).toBe(true);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

test.each([
  ["week", "2024-02-28", "2024-03-04", ["2024-02-26", "2024-03-04", "2024-03-11"]],
  ["quarter", "1969-12-31", "1970-01-01", ["1969-10-01", "1970-01-01", "1970-04-01"]],
  ["year", "0099-06-01", "0099-07-01", ["0099-01-01", "0100-01-01"]],
] as const)("a %s follows the calendar", (period, first, last, days) => {
  const edges = periodEdges(period, Date.parse(first), Date.parse(last), 10);
  expect(edges).toEqual(days.map((day) => Date.parse(day)));
});
