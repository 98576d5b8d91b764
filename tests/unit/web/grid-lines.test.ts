import fc from "fast-check";
import { expect, test } from "vitest";
import { inOrder, shortestOrder } from "../../../web/src/lib/grid/columns/layout.ts";
import { clipboardText } from "../../../web/src/lib/grid/copying/clipboard-text.ts";
import { filterForIds } from "../../../web/src/lib/grid/cursor/ranges.ts";
import { groupId } from "../../../web/src/lib/grid/lines/branch.ts";
import { Outline, type OutlineSource } from "../../../web/src/lib/grid/lines/outline.ts";
import { groupFilter } from "../../../web/src/lib/grid/lines/query.ts";
import { contentOffset, elementOffset } from "../../../web/src/lib/grid/scrolling/scroll-scale.ts";

const seeded = { seed: 6, numRuns: 100 };

/** Rows are pairs of keys, with their place in the list as their id. */
const rowsUnder = (rows: number[][], path: unknown[]) =>
  rows.flatMap((keys, _id) => (path.every((key, at) => keys[at] === key) ? { _id, _rev: 1 } : []));

const keysUnder = (rows: number[][], path: unknown[]) =>
  [...new Set(rowsUnder(rows, path).map(({ _id }) => rows[_id]![path.length]!))].sort();

const sourceOf = (rows: number[][]): OutlineSource => ({
  levels: 2,
  blockSizes: { rows: 3, groups: 2 },
  fetch(path, { page = 1, pageSize }) {
    const groups = keysUnder(rows, path).map((key) => {
      const own = [...path, key];
      return { path: own, id: groupId(own), rowCount: rowsUnder(rows, own).length, subtotals: [] };
    });
    const all = path.length === 2 ? rowsUnder(rows, path) : groups;
    const items = all.slice((page - 1) * pageSize, page * pageSize);
    return Promise.resolve({ items, page, total: all.length, version: 1 });
  },
});

test("an outline that is loaded in blocks has the lines of the whole tree", async () => {
  const pair = fc.tuple(fc.nat(4), fc.nat(4));
  const paths = fc.array(fc.oneof(pair, fc.tuple(fc.nat(4))), { maxLength: 30, size: "max" });
  const property = fc.asyncProperty(
    fc.array(pair, { maxLength: 80, size: "max" }),
    paths,
    async (rows, open) => {
      const expanded = new Set(open.map(groupId));
      const linesUnder = (path: number[]): (string | number)[] =>
        path.length === 2
          ? rowsUnder(rows, path).map(({ _id }) => _id)
          : keysUnder(rows, path).flatMap((key) => {
              const id = groupId([...path, key]);
              return [id, ...(expanded.has(id) ? linesUnder([...path, key]) : [])];
            });
      const expected = linesUnder([]);

      const outline = new Outline(sourceOf(rows), () => undefined);
      outline.setExpanded(expanded);
      await outline.load({ from: 0, to: Infinity });
      const lines = Array.from({ length: outline.count }, (_, index) => outline.lineAt(index));
      expect(lines.map((line: any) => line.row?._id ?? line.group.id)).toEqual(expected);
      rows.forEach((_, id) => expect(outline.indexOf(id) ?? -1).toBe(expected.indexOf(id)));
    },
  );
  await fc.assert(property, seeded);
});

test("the scrollbar reaches both ends of content taller than its element", () => {
  const ranges = { content: 140_000_000, element: 8_000_000 };
  const middle = { content: 70_000_000, element: elementOffset(70_000_000, ranges) };
  expect(middle.element).toBe(4_000_000);
  expect(contentOffset(8_000_000, middle, ranges)).toBe(140_000_000);
  expect(contentOffset(0, middle, ranges)).toBe(0);
  expect(contentOffset(4_000_100, middle, ranges)).toBe(70_000_100);
});

test("the shortest column order gives the whole order back", () => {
  const natural = [..."abcdef"];
  const property = fc.property(fc.shuffledSubarray(natural, { minLength: 6 }), (order) => {
    expect(inOrder(natural, { sheet: "s", columnOrder: shortestOrder(order, natural) })).toEqual(
      order,
    );
  });
  fc.assert(property, seeded);
  expect(shortestOrder([..."fabcde"], natural)).toEqual(["f"]);
});

test("a month's filter ends with its last instant, also in a leap year", () => {
  const column = { id: "seen", name: "Seen", type: "datetime" } as const;
  expect(groupFilter({ column, period: "month" }, "2024-02")).toBe(
    "seen ge 2024-02-01 and seen le 2024-02-29T23:59:59.999Z",
  );
});

test("a run of selected ids is written as a range", () => {
  const run = Array.from({ length: 5_000 }, (_, index) => index + 10);
  expect(filterForIds([9_000, ...run, 3])).toBe("(_id ge 10 and _id le 5009) or _id in (3, 9000)");
});

test("copied text never becomes a formula, and numbers follow the locale", () => {
  const text = { id: "a", name: "=A", type: "text" } as const;
  const number = { id: "b", name: "B", type: "number" } as const;
  const rows = [
    ["@SUM(1)", -1.5],
    ["'+1", "=oops"],
  ];
  const copied = clipboardText([text, number], rows, { withHeadings: true, locale: "de" });
  expect(copied["text/plain"]).toBe("'=A\tB\r\n'@SUM(1)\t-1,5\r\n''+1\t'=oops");
  expect(copied["text/html"].match(/mso-number-format/g)).toHaveLength(5);
});
