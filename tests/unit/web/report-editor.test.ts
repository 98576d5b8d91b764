import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import { moved, placeToward } from "../../../web/src/lib/reports/editor/arranging.ts";
import { itemsOf, textOf } from "../../../web/src/lib/reports/editor/forms/list-text.ts";
import { placeInJson } from "../../../web/src/lib/reports/editor/json-place.ts";
import { listIn, outlineOf, repeatsAround } from "../../../web/src/lib/reports/editor/outline.ts";
import { parsePath, valueAt, withSetting } from "../../../web/src/lib/reports/editor/paths.ts";
import { readDefinition } from "../../../web/src/lib/reports/editor/read-definition.ts";
import { cronOf, timingOf } from "../../../web/src/lib/reports/schedule/timing.ts";

const text = (id: string) => ({ kind: "text", id, text: id }) as const;
const report: ReportDefinition = {
  sections: [
    {
      repeat: { sheet: "orders", as: "order" },
      header: [text("head")],
      content: [
        text("a"),
        { kind: "band", id: "band", content: [text("b")], divider: [text("line")] },
        {
          kind: "repeat",
          id: "lines",
          sheet: "lines",
          content: [text("c")],
          otherwise: [text("d")],
        },
      ],
    },
    { content: [text("e")] },
  ],
};

const blocksOf = (definition: ReportDefinition) =>
  outlineOf(definition).filter((row) => row.type === "block");
const idsOf = (definition: ReportDefinition) => blocksOf(definition).map(({ block }) => block.id);
const pathOf = (id: string) => blocksOf(report).find(({ block }) => block.id === id)!.path;

describe("moving blocks", () => {
  test.each([
    ["a", "down", "sections.0.content.1"],
    ["a", "up", "sections.0.header.1"],
    ["head", "down", "sections.0.content.0"],
    ["lines", "down", "sections.0.footer.0"],
    ["lines", "in", "sections.0.content.1.content.1"],
    ["b", "down", "sections.0.content.1.divider.0"],
    ["b", "out", "sections.0.content.2"],
    ["head", "up", undefined],
    ["band", "in", undefined],
    ["a", "out", undefined],
  ] as const)("a step of %s %s ends at %s", (id, direction, end) => {
    const place = placeToward(report, pathOf(id), direction);
    expect(place && moved(report, pathOf(id), place)!.path.join(".")).toBe(end);
  });

  test("no run of moves loses a block or spoils the definition, and the moved one stays chosen", () => {
    const move = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom("up", "down", "in", "out", "drag"));
    fc.assert(
      fc.property(fc.array(move, { maxLength: 20 }), (moves) => {
        let definition = report;
        for (const [which, onto, way] of moves) {
          const [blocks, rows] = [blocksOf(definition), outlineOf(definition)];
          const { path, block } = blocks[which % blocks.length]!;
          const target = rows[onto % rows.length]!;
          const place =
            way === "drag"
              ? (listIn(target)?.concat(0) ?? target.path)
              : placeToward(definition, path, way);
          const outcome = place && moved(definition, path, place);
          if (!outcome) continue;
          definition = outcome.definition;
          expect(valueAt(definition, outcome.path)).toBe(block);
        }
        expect(idsOf(definition).sort()).toEqual(idsOf(report).sort());
        expect(readDefinition(JSON.stringify(definition))).toEqual({ definition });
      }),
      { seed: 10, numRuns: 100 },
    );
  });
});

test("a block's fields come from the repeats whose content it is in", () => {
  const sheetsAround = (id: string) =>
    repeatsAround(outlineOf(report), pathOf(id)).map(({ sheet }) => sheet);
  expect(["c", "d", "head", "e"].map(sheetsAround)).toEqual([
    ["orders", "lines"],
    ["orders"],
    ["orders"],
    [],
  ]);
});

test("a setting leaves the other members alone, and takes an emptied object with it", () => {
  const block = { id: "x", style: { size: 9, strike: true }, border: { width: 1 } };
  expect(withSetting(block, ["style", "size"], 12).style).toEqual({ size: 12, strike: true });
  expect(withSetting(block, ["border", "width"], undefined)).toStrictEqual({
    id: "x",
    style: block.style,
  });
});

test("a list is edited as indented lines, unless those would lose something", () => {
  const items = ["Tea", { text: "Coffee", items: [{ text: "Dark", items: ["Fine"] }, "Light"] }];
  expect(itemsOf("Tea\n\nCoffee\n    Dark\n      Fine\n  Light\n")).toEqual(items);
  expect(textOf(items)).toBe("Tea\nCoffee\n  Dark\n    Fine\n  Light");
  expect(textOf([{ text: "Tea", marker: "i", items: ["Green"] }])).toBeUndefined();
  expect(textOf([{ text: [{ text: "Tea", bold: true }] }])).toBeUndefined();
  expect(textOf(["Two\nlines"])).toBeUndefined();
});

test.each([
  ["list.2.size", '"size"', 1],
  ["list.1", "7", 0],
  ["list.2.absent", "{", 4],
  ["size", '"size"', 2],
])("the fault at %s is found in the JSON as it was typed", (path, token, occurrence) => {
  const json = '{"note": "a \\" ] {", "list": [{"size": {}}, 7, {"size": 1}], "size": 2}';
  const start = json.split(token, occurrence + 1).join(token).length;
  expect(placeInJson(json, parsePath(path))).toEqual({ start, end: start + token.length });
});

test.each([
  [undefined, "never"],
  ["30 6 * * *", "daily"],
  ["0 18 * * 1-5", "weekdays"],
  ["5 0 * * 0", "weekly"],
  ["0 6 28 * *", "monthly"],
  ["0 6 31 * *", "custom"],
  ["0 6 1 1 *", "custom"],
  ["*/15 6-9 * * *", "custom"],
  ["@daily", "custom"],
])("the schedule %s shows as %s, and is saved unchanged", (cron, rhythm) => {
  expect(timingOf(cron).rhythm).toBe(rhythm);
  expect(cronOf(timingOf(cron))).toBe(cron);
});
