import { describe, expect, test } from "vitest";
import * as r from "#shared/reports/builder.ts";
import { laidOut, laidOutDocument, numbered, onSmallPages } from "./laid-out.ts";

const onA4 = (...content) => laidOut(r.report([r.section(content)]));
const starting = (prefix, lines) => lines.filter((line) => line.startsWith(prefix));

describe("tables", () => {
  test("every row is printed once, under a header on each page", async () => {
    const names = numbered(100);
    const { pages, lines } = await onSmallPages([
      r.table(
        names.map((name) => [name]),
        { columns: ["Name"] },
      ),
    ]);
    expect(starting("w", lines)).toEqual(names);
    expect(pages.map(({ lines }) => lines[0])).toEqual(pages.map(() => "Name"));
  });

  test("numbers and their title stand at the right, and codes at the left", async () => {
    const rows = [
      ["007", "1,200.50"],
      ["12", "-3%"],
    ];
    const { find } = (await onSmallPages([r.table(rows, { columns: ["Code", "Sum"] })])).pages[0];
    for (const text of ["Sum", "1,200.50", "-3%"]) expect(find(text).right).toBeCloseTo(274);
    for (const text of ["Code", "007", "12"]) expect(find(text).left).toBeCloseTo(26);
  });

  test("long text wraps before a short cell does", async () => {
    const { lines } = await onSmallPages([r.table([["New York City", numbered(40).join(" ")]])]);
    expect(lines[0]).toBe("New York City");
    expect(lines.slice(1).join(" ")).toBe(numbered(40).join(" "));
  });

  test("cells step aside for spans", async () => {
    const rows = [
      [
        { text: "tall", rowSpan: 2 },
        { text: "wide", columnSpan: 2 },
      ],
      ["b", "c"],
      ["x", "y", "z"],
    ];
    const { find } = (await onSmallPages([r.table(rows)])).pages[0];
    const lefts = (texts) => texts.map((text) => find(text).left);
    expect(lefts(["tall", "b", "c"])).toEqual(lefts(["x", "y", "z"]));
    expect(find("wide").left).toBe(find("y").left);
  });

  test("a row, or a span of rows, that is taller than a page is split", async () => {
    const tall = (prefix) => numbered(60, prefix).join("\n");
    const spanned = numbered(30, "c").map((name, at) =>
      at === 0 ? [{ text: tall("b"), rowSpan: 30 }, name] : [name],
    );
    const { lines, codes } = await onSmallPages([r.table([["one", tall("a")], ...spanned])]);
    expect(starting("a", lines)).toEqual(numbered(60, "a"));
    expect(starting("b", lines)).toEqual(numbered(60, "b"));
    expect(starting("c", lines)).toEqual(numbered(30, "c"));
    expect(codes).toEqual([]);
  });

  test("a group is named again on each of its pages, and no page ends with it or starts with a total", async () => {
    const rows = numbered(14, "g").flatMap((name, size) => [
      { role: "group", cells: [name] },
      ...numbered(size + 1, `r-${name}-`).map((text) => [text]),
      { role: "subtotal", cells: ["sum"] },
    ]);
    for (const { lines } of (await onSmallPages([r.table(rows)])).pages) {
      expect(lines[1]).toMatch(new RegExp(`^r-${lines[0]}-`));
      expect(lines.at(-1)).not.toMatch(/^g/);
    }
  });

  const wide = (count) =>
    numbered(60, "key").map((key) => [key, ...numbered(count, `${key}-value`)]);

  test("a wide table turns the page, and a wider one goes on with its keys repeated", async () => {
    expect((await onA4(r.table(wide(3)))).pages[0].width).toBeCloseTo(595, 0);
    const turned = await onA4(r.table(wide(8)));
    expect(turned.pages[0].width).toBeCloseTo(842, 0);
    expect(turned.lines).toEqual(wide(8).flat());

    const { pages, lines } = await onA4(r.table(wide(30)));
    const values = (texts) => texts.filter((text) => text.includes("-")).sort();
    expect(values(lines)).toEqual(values(wide(30).flat()));
    for (const { lines, find } of pages) {
      expect(values(lines).filter((value) => !find(value.split("-")[0]))).toEqual([]);
    }
  });

  test("a header that fills most of a page is printed once, and reported", async () => {
    const columns = [numbered(15, "h").join("\n")];
    const { lines, codes } = await onSmallPages([
      r.table(
        numbered(30).map((name) => [name]),
        { columns },
      ),
    ]);
    expect(lines).toEqual([...numbered(15, "h"), ...numbered(30)]);
    expect(codes).toEqual(["header-not-repeated"]);
  });

  test("spans cannot make a table of more columns than a sheet has", async () => {
    const cells = [{ columnSpan: 1_000 }, { columnSpan: 1_000 }];
    await expect(onA4(r.table([cells]))).rejects.toMatchObject({ code: "table-too-large" });
  });
});

describe("trees", () => {
  const family = (label, [count, ...below]) => ({
    label,
    children: numbered(count ?? 0, `${label}.`).map((child) => family(child, below)),
  });
  const labelsOf = ({ label, children }) => [label, ...children.flatMap(labelsOf)];

  test("an outline indents each generation, with connectors and pictures", async () => {
    const root = { ...family("n", [2, 1]), picture: "photo", folded: 3 };
    const { lines, find, of } = (await onSmallPages([r.tree([root])])).pages[0];
    expect(lines).toEqual(["n", "  +3", "n.0", "n.0.0", "n.1", "n.1.0"]);
    expect(find("n.0.0").left).toBeGreaterThan(find("n.1").left);
    expect([of("picture").length, of("path").length]).toEqual([1, 5]);
  });

  test.each(["outline", "chart"])(
    "a thousand generations stay on their pages: %s",
    async (layout) => {
      let node = { label: "last" };
      for (const label of numbered(1_000)) node = { label, children: [node] };
      const { pages, lines } = await laidOutDocument({
        sections: [{ content: [r.tree([node], { layout })] }],
      });
      expect(new Set(lines).size).toBe(1_001);
      expect(
        pages.flatMap(({ texts, width }) => texts.filter(({ right }) => right > width - 56)),
      ).toEqual([]);
    },
  );

  test("a chart that fits a page shows each node once, under its parent", async () => {
    const root = family("n", [3, 4]);
    const { pages, lines } = await onA4(r.tree([root], { layout: "chart" }));
    expect(lines).toEqual(labelsOf(root));
    const top = (label) => pages[0].find(label).top;
    expect(top("n.0")).toBe(top("n.2"));
    expect(top("n.0")).toBeGreaterThan(top("n"));
    expect(top("n.0.0")).toBeGreaterThan(top("n.0"));
  });

  test("small charts stand side by side", async () => {
    const roots = [family("a", [1]), family("b", [1])];
    const { find } = (await onA4(r.tree(roots, { layout: "chart" }))).pages[0];
    expect(find("a").top).toBe(find("b").top);
    expect(find("b").left).toBeGreaterThan(find("a").left + 70);
  });

  test.each([[[5, 6, 7]], [[300]]])(
    "a chart of %j is divided, legible and linked",
    async (counts) => {
      const root = family("n", counts);
      const { pages, lines } = await onA4(r.tree([root], { layout: "chart" }));
      expect(pages.length).toBeGreaterThan(1);
      expect(new Set(lines)).toEqual(new Set(labelsOf(root)));
      const heights = pages.flatMap(({ texts }) => texts.map(({ top, bottom }) => bottom - top));
      expect(Math.min(...heights)).toBeGreaterThan(4.4);
      const anchors = pages.flatMap(({ of }) => of("anchor").map(({ name }) => name));
      const targets = pages.flatMap(({ of }) => of("link").map(({ to }) => to.anchor));
      expect(new Set(targets)).toEqual(new Set(anchors));
    },
  );
});
