import { describe, expect, test } from "vitest";
import * as r from "#shared/reports/builder.ts";
import { Fonts } from "../../../functions/reports/fonts/font-set.ts";
import { fewestPages } from "../../../functions/reports/layout/page-limit.ts";
import { pagesPerRow } from "../../../functions/reports/layout/table/forecast.ts";
import { laidOut, laidOutDocument, numbered, onSmallPages, small } from "./laid-out.ts";

const lines = (count, prefix) => r.text(numbered(count, prefix).join("\n"));
const leave = (points) => r.gap({ height: 260 - points });

describe("text", () => {
  test("Japanese wraps without spaces, and no line starts with a full stop", async () => {
    const sentence = "名前はまだ無い。";
    const { pages } = await onSmallPages([r.text(sentence.repeat(12), { width: 75 })]);
    expect(pages[0].lines.join("")).toBe(sentence.repeat(12));
    expect(pages[0].lines.filter((line) => line.startsWith("。"))).toEqual([]);
    expect(Math.max(...pages[0].texts.map(({ right }) => right))).toBeLessThanOrEqual(95);
  });

  test("a word wider than the page is broken, but never between a letter and its accent", async () => {
    const word = "e\u0301".repeat(200);
    const { lines } = await onSmallPages([word]);
    expect(lines.length).toBeGreaterThan(3);
    expect(lines.join("")).toBe(word);
    expect(lines.every((line) => line.startsWith("e"))).toBe(true);
  });

  test("justified lines end at the margin, but for the last", async () => {
    const { pages } = await onSmallPages([
      r.text(numbered(40).join(" "), { style: { align: "justify" } }),
    ]);
    const ends = [
      ...new Map(pages[0].texts.map(({ y, right }) => [y, Math.round(right)])).values(),
    ];
    expect(new Set(ends.slice(0, -1))).toEqual(new Set([280]));
    expect(ends.at(-1)).toBeLessThan(280);
  });

  test("no page starts or ends with a single line of a paragraph", async () => {
    const orphan = await onSmallPages([leave(20), lines(5)]);
    expect(orphan.pages[1].lines).toHaveLength(5);
    const widow = await onSmallPages([leave(60), lines(5)]);
    expect(widow.pages.map(({ lines }) => lines.length)).toEqual([3, 2]);
  });

  test("a key figure in a narrow box gets smaller rather than break", async () => {
    const { pages } = await onSmallPages([r.text("$282,215.50", { role: "figure", width: 80 })]);
    expect(pages[0].find("$282,215.50").right).toBeCloseTo(100);
  });

  test("a heading moves on with what follows it", async () => {
    const { pages } = await onSmallPages([leave(60), r.heading("Title"), lines(3)]);
    expect(pages[1].lines).toEqual(["Title", "w0", "w1", "w2"]);
  });

  test("a link covers its span, and one to an id that nothing has is reported", async () => {
    const spans = ["See ", r.span("this", { link: "#end" }), r.span("that", { link: "#gone" })];
    const { pages, warnings } = await onSmallPages([r.text(spans), r.text("End", { id: "end" })]);
    const { left, right } = pages[0].find("this");
    expect(pages[0].of("link")[0]).toMatchObject({ to: { anchor: "end" }, left, right });
    expect(pages[0].of("anchor")).toMatchObject([{ name: "end" }]);
    expect(warnings).toEqual([
      { code: "link-leads-nowhere", detail: expect.stringContaining("#gone") },
    ]);
  });

  test("nested lists are numbered by their level, and indented", async () => {
    const items = ["A", { text: "B", items: [{ text: "C", items: ["D", "E"] }] }];
    const { pages } = await onSmallPages([r.list(items, { marker: "1", start: 9 })]);
    expect(pages[0].lines.join(" ")).toBe("9. A 10. B a. C i. D ii. E");
    expect(pages[0].find("D").left).toBeGreaterThan(pages[0].find("C").left);
  });
});

describe("arranging", () => {
  test("a box has its width, alignment, padding and height", async () => {
    const box = { width: "50%", align: "right", padding: 10, height: 100, verticalAlign: "bottom" };
    const { pages } = await onSmallPages([r.text("Inside", box)]);
    expect(pages[0].find("Inside").left).toBeCloseTo(160);
    expect(pages[0].find("Inside").bottom).toBeCloseTo(106, 0);
  });

  test("a gap takes a share of what is left of the page", async () => {
    const { pages } = await onSmallPages([
      leave(200),
      r.gap({ height: "50%" }),
      r.picture("photo", { height: 50, spaceBefore: 0 }),
    ]);
    expect(pages[0].of("picture")[0]).toMatchObject({ top: 180, width: 100 });
  });

  test("page breaks make no blank page at the start or the end", async () => {
    const { pages } = await onSmallPages([r.pageBreak(), "A", r.pageBreak(), "B", r.pageBreak()]);
    expect(pages.map(({ lines }) => lines)).toEqual([["A"], ["B"]]);
  });

  test("what is kept together moves on, unless no page would hold it", async () => {
    expect((await onSmallPages([leave(100), r.keepTogether([lines(10)])])).pageOf("w0")).toBe(2);
    expect((await onSmallPages([leave(100), r.keepTogether([lines(30)])])).pageOf("w0")).toBe(1);
  });

  test("a container shows other content by whether it fits", async () => {
    const conditions = { ifFits: [r.text("Fits")], ifOverflows: [r.text("Overflows")] };
    const shown = async (room, more = {}) =>
      (await onSmallPages([leave(room), r.container([lines(4)], { ...conditions, ...more })]))
        .lines;
    expect(await shown(200)).toEqual(["Fits", ...numbered(4)]);
    expect(await shown(50)).toEqual(["Overflows", ...numbered(4)]);
    expect(await shown(50, { otherwise: [r.text("Short")] })).toEqual(["Overflows", "Short"]);
  });

  test("a band repeats its header, and divides only what shares a page", async () => {
    const edges = { header: [r.text("H")], footer: [r.text("F")], divider: [r.text("-")] };
    const items = ["a", "b", "c"].map((name) => r.text(name, { height: 80 }));
    const { pages } = await onSmallPages([r.band(items, { ...edges, footerOn: "last" })]);
    expect(pages.map(({ lines }) => lines.join(""))).toEqual(["Ha-b", "HcF"]);
  });

  test("content flows through columns of relative widths, and the last page is balanced", async () => {
    const { pages } = await onSmallPages([r.columns([lines(44)], { widths: [2, 1], gap: 20 })]);
    const counts = ({ texts }) =>
      [20, 200].map((x) => texts.filter(({ left }) => left === x).length);
    expect(pages.map(counts)).toEqual([
      [17, 17],
      [5, 5],
    ]);
  });

  test("a row's elements go on side by side over pages", async () => {
    const { pageOf, pages } = await onSmallPages([
      r.row([lines(20, "a"), lines(40, "b")]),
      "After",
    ]);
    expect(["a0", "b0", "a19", "b39", "After"].map(pageOf)).toEqual([1, 1, 2, 3, 3]);
    expect(pages[2].find("b39").left).toBe(pages[0].find("b0").left);
  });

  test("something placed takes no room, and is reported if it leaves the page", async () => {
    const placed = (x) => r.place(["Note"], { x, y: 200, width: 100 });
    const { pages, codes } = await onSmallPages([placed("50%"), "Flow"]);
    expect(pages[0].find("Note").left).toBe(150);
    expect(pages[0].find("Flow").top).toBeLessThan(30);
    expect(codes).toEqual([]);
    expect((await onSmallPages([placed(250)])).codes).toEqual(["outside-page"]);
  });

  test("a quarter turn stands text on end", async () => {
    const { pages } = await onSmallPages([r.turn(["A long label"], { quarters: 1 })]);
    const { left, right, top, bottom } = pages[0].find("A long label");
    expect(bottom - top).toBeGreaterThan(5 * (right - left));
  });

  test("a figure is drawn at the width on offer", async () => {
    const sizes = [];
    const figure = { width: 500, height: 150, draw: (size) => (sizes.push(size), []) };
    await laidOutDocument({ sections: [{ ...small, content: [{ kind: "figure", figure }] }] });
    expect(sizes).toEqual([{ width: 260, height: 150 }]);
  });

  test("a drawing's shapes keep their pens, gradients, clips and opacity", async () => {
    const bounds = { x: 10, y: 0, width: 40, height: 20 };
    const fill = { gradient: "linear", stops: ["#000", "#fff"] } as const;
    const shapes = [{ shape: "rectangle", ...bounds, fill, pen: { width: 2, dash: "dashed" } }];
    const group = { shape: "group", opacity: 0.5, clip: { shape: "ellipse", ...bounds }, shapes };
    const { pages } = await onSmallPages([r.drawing([group], { canvas: [520, 40] })]);
    expect(pages[0].of("group")).toMatchObject([
      { transform: [0.5, 0, 0, 0.5, 20, 20] },
      { opacity: 0.5, clip: expect.any(Array) },
    ]);
    expect(pages[0].of("path")).toMatchObject([
      { fill: { x1: 10, x2: 50 }, pen: { dash: [8, 6] } },
    ]);
  });
});

describe("sections", () => {
  test("page numbers run on, start again and take their section's numerals", async () => {
    const pageNumbers = { template: "{page}/{pages} {sectionPage}/{sectionPages} {reportPages}" };
    const twoPages = (options) =>
      r.section([r.gap(), r.pageBreak(), r.gap()], { pageNumbers, ...options });
    const { lines } = await laidOut(
      r.report([twoPages({ numbering: "i" }), twoPages({ firstPageNumber: 1 }), twoPages({})]),
    );
    expect(lines).toEqual([
      "i/ii i/ii 6",
      "ii/ii ii/ii 6",
      "1/4 1/2 6",
      "2/4 2/2 6",
      "3/4 1/2 6",
      "4/4 2/2 6",
    ]);
  });

  test("headers and footers show on the pages that they name, clear of the content", async () => {
    const { pages } = await onSmallPages([r.heading("One"), lines(20)], {
      header: [r.text("In {heading}\nand\nmore")],
      headerOn: "exceptFirst",
      footer: [r.text("The end")],
      footerOn: "last",
    });
    expect(pages.map(({ find }) => [!!find("In One"), !!find("The end")])).toEqual([
      [false, false],
      [true, true],
    ]);
    expect(pages[1].texts[3].top).toBeGreaterThan(pages[1].find("more").bottom + 10);
  });

  test("a caption in a footer lines up with the page's number", async () => {
    const footer = [r.text("Note", { role: "caption" })];
    const [note, number] = (await onSmallPages([], { footer, pageNumbers: {} })).pages[0].texts;
    expect([note.y, note.style.size]).toEqual([number.y, number.style.size]);
  });

  test("a watermark is drawn first and a stamp last, each at its angle", async () => {
    const { pages } = await onSmallPages(["Body"], {
      watermark: { text: "DRAFT" },
      stamp: { text: "PAID", angle: 90 },
    });
    expect(pages[0].lines).toEqual(["DRAFT", "Body", "PAID"]);
    const turned = pages[0].of("group").filter(({ opacity }) => opacity !== undefined);
    const angles = turned.map(({ transform: [a, b] }) =>
      Math.round((Math.atan2(b, a) * 180) / Math.PI),
    );
    expect(angles).toEqual([-45, 90]);
  });
});

describe("navigation", () => {
  test("contents that take several pages name and link the right pages", async () => {
    const titles = numbered(50, "Chapter ");
    const chapters = titles.flatMap((title) => [r.heading(title), lines(4)]);
    const { pages, codes } = await onSmallPages([r.contents(), ...chapters]);
    const listed = pages.filter(({ of }) => of("link").length > 0);
    expect(listed.length).toBeGreaterThan(2);

    const entries = listed.flatMap(({ lines }) => lines);
    const links = listed.flatMap(({ of }) => of("link"));
    for (const [at, title] of titles.entries()) {
      const page = pages.findLastIndex(({ find }) => find(title));
      expect(entries.slice(2 * at, 2 * at + 2)).toEqual([title, String(page + 1)]);
      expect(pages[page].of("anchor").map(({ name }) => name)).toContain(links[at].to.anchor);
    }
    expect(codes).toEqual([]);
  });

  test("an index sorts its terms, nests them and joins pages that follow each other", async () => {
    const terms = [["pear", "Élan"], ["pear", "egg > boiled"], ["pear"], [], ["pear", "pear"]];
    const content = terms.flatMap((index) => [r.text("x", { index }), r.pageBreak()]);
    const { pages } = await onSmallPages([...content, r.index({ columns: 1 })]);
    expect(pages.at(-1).lines.join("")).toBe("Eeggboiled, 2Élan, 1Ppear, 1–3, 5");
  });

  test("bookmarks nest as the headings do", async () => {
    const { bookmarks } = await onSmallPages([
      r.heading("A"),
      r.heading("B", { level: 3 }),
      r.text("x", { bookmark: "C" }),
      r.heading("Hidden", { listed: false }),
      r.heading("D"),
    ]);
    expect(bookmarks).toMatchObject([
      { title: "A", children: [{ title: "B", children: [{ title: "C" }] }] },
      { title: "D" },
    ]);
  });
});

describe("limits", () => {
  test("a line taller than the page is scaled down and reported", async () => {
    const { pages, warnings } = await onSmallPages(["x", r.text("I", { style: { size: 500 } })]);
    expect(pages[1].find("I").bottom).toBeLessThan(280);
    expect(warnings).toEqual([
      { code: "element-scaled", detail: expect.stringMatching(/^Page 2/) },
    ]);
  });

  test("layout stops at the page limit", async () => {
    const definition = r.report([r.section([lines(100)], small)]);
    await expect(laidOut(definition, { maxPages: 5 })).rejects.toMatchObject({
      code: "too-many-pages",
    });
    expect((await laidOut(definition, { maxPages: 6 })).pages).toHaveLength(6);
  });

  test("the first pages are numbered as in the whole report", async () => {
    const definition = r.report([r.section([lines(100)], { ...small, pageNumbers: {} })]);
    const { pages } = await laidOut(definition, { firstPages: 1 });
    expect(pages.map(({ lines }) => lines.at(-1))).toEqual(["Page 1 of 6"]);
  });

  test("nesting that multiplies the work is refused rather than left to run", async () => {
    let nest = r.container([r.gap({ height: 250 }), r.rule(), r.rule()]);
    for (let level = 0; level < 25; level++) nest = r.container([nest], { ifOverflows: [] });
    await expect(onSmallPages([nest])).rejects.toMatchObject({
      code: "layout-too-complex",
    });
  });

  test.each([
    ["as it is", (table) => table, {}],
    ["in small type", (table) => table, { style: { size: 4 }, cellPadding: 0 }],
    ["in columns", (table) => r.columns([table], { widths: [1, 1, 1] }), {}],
  ])("the estimate for a table %s is close below its pages", async (_, around, look) => {
    const rows = numbered(3_000).map((text) => [text]);
    const { pages } = await laidOut(r.report([r.section([around(r.table(rows, look))])]));
    const estimate = fewestPages(rows.length, r.section([around(r.dataTable("sheet", look))]));
    expect(estimate).toBeLessThanOrEqual(pages.length);
    expect(estimate).toBeGreaterThan(pages.length * 0.7);
  });
});

test.each([
  ["narrow", 1, "word"],
  ["scaled down", 14, "Wordsmith"],
  ["divided", 30, "word"],
  ["wrapped", 3, "many words ".repeat(12)],
])(
  "a sample of a %s table tells its pages to within a tenth, and no more",
  async (_, width, text) => {
    const columns = numbered(width, "C");
    const rows = Array.from({ length: 600 }, () => columns.map(() => text));
    const { pages } = await laidOut(r.report([r.section([r.table(rows, { columns })])]));
    const sample = { kind: "table" as const, columns, rows: rows.slice(0, 20) };
    const forecast = rows.length * pagesPerRow(sample, {}, undefined, new Fonts());
    expect(forecast).toBeLessThanOrEqual(pages.length);
    expect(forecast).toBeGreaterThan(pages.length * 0.9);
  },
);

test("a number in a table has the decimal sign of the report's culture, and no noise", async () => {
  const content = [{ kind: "table" as const, rows: [[1234.5], [0.1 + 0.2], [2024]] }];
  const { pages } = await laidOutDocument({ culture: "de-DE", sections: [{ content }] });
  expect(pages[0].lines).toEqual(["1234,5", "0,3", "2024"]);
});
