import { reportDefinitionSchema } from "#shared/api/reports/definition.ts";
import { expect } from "vitest";
import { laidOutDocument } from "../reports/laid-out.ts";
import { fuzz, unlessRefused } from "./harness.ts";
import { mutateJson } from "./mutations.ts";

const pen = { color: "#336699", width: 1, dash: [2, 3] };
const box = { width: "80%", height: 20, padding: 4, border: pen, radius: 3, spaceBefore: "2mm" };
const text = { kind: "text", text: "A few words", style: { size: 12, lineHeight: 1.2 }, ...box };
const bounds = { x: 1, y: 2, width: 30, height: 40 };
const fill = { gradient: "linear", angle: 45, stops: ["#ffffff", { offset: 1, color: "#000000" }] };

const contents = [
  [
    { kind: "contents", levels: 2 },
    { kind: "heading", text: "Head", level: 1, id: "top", index: ["Fruit > Apples"] },
    { ...text, text: ["See ", { text: "here", link: "#top", script: "super", size: 9 }] },
    { kind: "list", marker: "I", start: 3, items: ["a", { text: "b", marker: "a", items: ["c"] }] },
    { kind: "index", columns: 2 },
  ],
  [
    {
      kind: "table",
      columns: [{ title: "A", width: 40 }, { title: "B", width: "30%" }, { title: "C" }],
      keyColumns: 1,
      rows: [
        [
          { text: "a", rowSpan: 2 },
          { text: "b", columnSpan: 2 },
        ],
        ["c", { content: [text] }],
        { role: "total", cells: ["Sum", "1"] },
      ],
    },
    {
      kind: "tree",
      layout: "chart",
      pictureSize: 20,
      nodes: [
        { label: "a", picture: "photo", children: [{ label: "b", details: ["c"], folded: 2 }] },
      ],
    },
  ],
  [
    {
      kind: "drawing",
      canvas: [100, 50],
      shapes: [
        { shape: "arc", ...bounds, start: 10, sweep: 200, close: "pie", fill },
        { shape: "path", path: "M0 0 C20 40 60 40 80 0 A5 5 0 1 0 9 9 Z", pen },
        {
          shape: "group",
          scale: 2,
          angle: 30,
          clip: { shape: "ellipse", ...bounds },
          shapes: [{ shape: "text", x: 1, y: 2, text: "t" }],
        },
      ],
    },
    { kind: "picture", source: "photo", fit: "cover", ...box },
  ],
  [
    { kind: "columns", widths: [2, 1], gap: 9, content: [text, { kind: "pageBreak" }, text] },
    { kind: "band", header: [text], content: [{ kind: "turn", quarters: 1, content: [text] }] },
    { kind: "place", x: 10, y: "5%", angle: 20, content: [{ kind: "row", content: [text, text] }] },
  ],
];

const definitions = contents.map((content) => ({
  sections: [
    {
      paper: { width: 300, height: 300 },
      margins: 20,
      numbering: "i",
      firstPageNumber: 2,
      pageNumbers: { template: "{page} of {pages}" },
      watermark: { text: "Draft", angle: -30, x: "50%" },
      content,
    },
  ],
}));

fuzz("a changed report is laid out at finite places, or clearly refused", {
  cases: 300,
  make: (random) => JSON.stringify(mutateJson(random, random.pick(definitions))),
  async check(json) {
    const { data } = reportDefinitionSchema.safeParse(JSON.parse(json));
    // Only binding looks a picture up, and refuses a name that no file has.
    if (!data || /"(source|picture)":"(?!photo")/.test(json)) return undefined;
    const layout = await unlessRefused(() => laidOutDocument(data));
    JSON.stringify(
      layout?.pages.map(({ all }) => all),
      (key, value) => {
        if (typeof value === "number" && !Number.isFinite(value)) expect.fail(`${key} is ${value}`);
        return key === "picture" ? undefined : value;
      },
    );
    return layout;
  },
});
