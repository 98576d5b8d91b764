import fc from "fast-check";
import { expect, test } from "vitest";
import * as r from "#shared/reports/builder.ts";
import { laidOut } from "./laid-out.ts";

/** Stands for so many words until they are given letters that nothing else has. */
const words = fc.constantFrom(1, 1, 2, 2, 3, 5, 8, 50).map((count) => `@${count}`);
const some = (members) => fc.record(members, { requiredKeys: [] });
const few = (item, maxLength = 4) => fc.array(item, { maxLength });
const size = fc.oneof(
  fc.nat(400),
  fc.nat(100).map((share) => `${share}%`),
);
const pages = fc.constantFrom("every", "first", "last", "exceptFirst");
const widths = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 3 });

const box = fc.oneof(
  fc.constant({}),
  some({
    width: size,
    height: size,
    padding: fc.nat(60),
    border: some({ width: fc.nat(5) }),
    align: fc.constantFrom("left", "center", "right"),
    verticalAlign: fc.constantFrom("top", "middle", "bottom"),
    spaceBefore: fc.nat(300),
    keepWithNext: fc.boolean(),
    style: some({ size: fc.constantFrom(3, 6, 12, 14, 20, 200), align: fc.constant("justify") }),
  }),
);

// What may be repeated says "=", which is not counted.
const repeated = few(
  fc.tuple(fc.nat(12), box).map(([count, own]) => r.text("=\n".repeat(count), own)),
  2,
);

const { element } = fc.letrec((tie) => {
  const content = few(tie("element"));
  const cell = fc.oneof(
    words,
    some({
      text: words,
      rowSpan: fc.integer({ min: 1, max: 4 }),
      columnSpan: fc.integer({ min: 1, max: 3 }),
    }),
    fc.record({ content: few(tie("leaf"), 2) }),
  );
  const row = fc.oneof(
    { weight: 4, arbitrary: few(cell, 5) },
    fc.record({ role: fc.constantFrom("subtotal", "total"), cells: few(cell) }),
    fc.constant({ role: "group", cells: ["="] }),
  );
  const node = fc.record({
    label: words,
    picture: fc.constantFrom("photo", undefined),
    children: few(fc.record({ label: words })),
  });
  const kind = (name, members = {}) =>
    fc.tuple(fc.record(members), box).map(([own, outer]) => ({ kind: name, ...outer, ...own }));
  return {
    leaf: fc.oneof(
      {
        weight: 3,
        arbitrary: kind("text", {
          text: fc.oneof(
            words,
            few(fc.oneof(words, fc.record({ text: words, bold: fc.boolean() }))),
          ),
        }),
      },
      kind("heading", { text: words }),
      kind("list", { items: few(fc.record({ text: words, items: few(words) })) }),
      kind("tree", { nodes: few(node, 2) }),
      kind("picture", { source: fc.constant("photo") }),
      kind("rule"),
      kind("gap"),
      kind("pageBreak"),
    ),
    element: fc.oneof(
      { maxDepth: 3, depthSize: "xlarge" },
      { weight: 4, arbitrary: tie("leaf") },
      kind("table", {
        rows: few(row, 6),
        columns: few(
          fc.record({
            title: fc.constant("="),
            width: fc.option(size, { nil: undefined, freq: 2 }),
          }),
        ),
        keyColumns: fc.constant(0),
      }),
      kind("band", {
        content,
        header: repeated,
        footer: repeated,
        divider: repeated,
        headerOn: pages,
        footerOn: pages,
      }),
      kind("columns", { content, widths }),
      kind("row", { content, widths }),
      kind("keepTogether", { content }),
      kind("container", { content, ifFits: repeated, ifOverflows: repeated }),
      kind("turn", { content, quarters: fc.integer({ min: -3, max: 3 }) }),
    ),
  };
});

const section = fc.record({
  paper: fc.record({
    width: fc.integer({ min: 150, max: 600 }),
    height: fc.integer({ min: 150, max: 600 }),
  }),
  margins: fc.constant(20),
  header: repeated,
  content: fc.array(element, { minLength: 1, maxLength: 5 }),
});

/** Gives each word its own ideograph, so that it is found again however its line was broken. */
function withWords(definition) {
  const letters = [];
  const word = () => {
    letters.push(String.fromCodePoint(0x4e00 + letters.length));
    return `a${letters.at(-1)}bc `;
  };
  const json = JSON.stringify(definition).replace(/@(\d+)/g, (_, count) =>
    Array.from({ length: Number(count) }, word).join(""),
  );
  return { definition: JSON.parse(json), letters };
}

test("any definition is laid out to its end, with every word once and inside the margins", async () => {
  const property = fc.asyncProperty(section, async (given) => {
    const { definition, letters } = withWords(r.report([given]));
    fc.pre(letters.length < 400);
    const { pages, lines } = await laidOut(definition, { maxPages: 50_000 });
    const printed = lines.join("").match(/[\u4e00-\u9fff]/g) ?? [];
    expect(printed.sort().join("")).toBe(letters.join(""));

    for (const { texts, of, width, height } of pages) {
      const isInside = ({ left, right, top, bottom }) =>
        left > 19.9 && right < width - 19.9 && top > 9.9 && bottom < height - 19.9;
      expect([...texts, ...of("link")].filter((drawn) => !isInside(drawn))).toEqual([]);
    }
  });
  await fc.assert(property, {
    seed: 10,
    numRuns: 50,
    endOnFailure: true,
  });
}, 60_000);
