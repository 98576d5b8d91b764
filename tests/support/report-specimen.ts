import type { Drawing, Operation } from "../../functions/reports/drawing.ts";
import { Fonts } from "../../functions/reports/fonts/font-set.ts";
import * as paths from "../../functions/reports/paths.ts";
import { readPicture } from "../../functions/reports/pictures/picture.ts";
import { svgPath } from "../../functions/reports/svg-path.ts";
import { writeReport } from "../../functions/reports/writers/write.ts";
import { quarteredPng } from "./report-assets.ts";

export const text = (words, x = 20, y = 30, style = {}): Operation => ({
  kind: "text",
  text: words,
  x,
  y,
  style: { size: 14, colour: "#111", ...style },
});

/** Pages of 300 by 200 points. */
export const drawingOf = (...pages: Operation[][]): Drawing => ({
  pages: pages.map((operations) => ({ width: 300, height: 200, operations })),
  bookmarks: [],
});

export const written = (format, drawing: Drawing, options = {}, ownFonts = []) =>
  writeReport(format, drawing, new Fonts(ownFonts), options);

export const SCRIPTS = [
  "Zażółć gęślą jaźń, İstanbul",
  "Ξεσκεπάζω την ψυχοφθόρα",
  "Съешь же ещё этих булок",
  "東京都の売上、𠮷野家 ｶﾀｶﾅ",
  "Vie\u0323\u0302t q\u0303 Q\u0301 и\u0301 か\u3099",
  "{€ ₹ ≤ → ✓ ★ ☐} <&\"'>",
];

const shape = (path, look): Operation => ({ kind: "path", path, ...look });
const stops = (...colours) =>
  colours.map((colour, index) => ({ offset: index / (colours.length - 1), colour }));
const pen = (more = {}) => ({ colour: "#1d4ed8", width: 8, ...more });
const zigzag = (x) => svgPath(`M${x} 180 l25 -50 l25 50`);
const star = (x) => svgPath(`M${x} 20 l35 110 l-92 -68 h114 l-92 68 z`);
const quarters = [
  [255, 0, 0, 255],
  [0, 160, 0, 255],
  [0, 0, 255, 128],
  [0, 0, 0, 0],
];
const picture = readPicture(quarteredPng(quarters), "quarters.png");

export const roundAndSquareCaps = [
  shape(paths.linePath(20, 55, 280, 55), { pen: pen({ dash: [12, 28], cap: "round", width: 16 }) }),
  shape(paths.linePath(20, 85, 280, 85), { pen: pen({ cap: "square", width: 16 }) }),
];

/** A page for each thing that the writers draw. */
export const specimen: Record<string, Operation[]> = {
  scripts: SCRIPTS.map((line, index) => text(line, 20, 30 + index * 30, { size: 18 })),
  styles: [{}, { bold: true }, { italic: true }, { bold: true, italic: true }].map((style, index) =>
    text("Rag 12 Ωж 売上 한", 20, 40 + index * 42, { ...style, size: 28, colour: "#7c2d12" }),
  ),
  shapes: [
    shape(paths.rectanglePath(20, 20, 110, 70, 18), { fill: "#fca5a5", pen: pen({ width: 3 }) }),
    shape(paths.ellipsePath(210, 55, 60, 35), { fill: "rgb(22, 163, 74)" }),
    shape(paths.arcPath(70, 145, 45, 45, -90, 250), { fill: "#f59e0b" }),
    shape(svgPath("M140 180 q30 -120 60 -20 a35 25 30 1 1 60 0"), { pen: pen({ width: 4 }) }),
  ],
  rules: [shape(star(75), { fill: "#000" }), shape(star(220), { fill: "#000", evenOdd: true })],
  pens: [
    shape(paths.linePath(20, 25, 280, 25), { pen: pen({ dash: [24, 8, 4] }) }),
    shape(paths.linePath(20, 55, 280, 55), { pen: pen({ dash: [12] }) }),
    shape(paths.linePath(20, 85, 280, 85), { pen: pen({ colour: "#dc262680" }) }),
    ...["miter", "round", "bevel"].map((join, index) =>
      shape(zigzag(30 + index * 90), { pen: pen({ join, width: 16 }) }),
    ),
  ],
  gradients: [
    shape(paths.rectanglePath(0, 140, 300, 20), { fill: "#000" }),
    shape(paths.rectanglePath(20, 20, 130, 80), {
      fill: {
        kind: "linear",
        x1: 40,
        y1: 20,
        x2: 130,
        y2: 90,
        stops: stops("#f00", "#ff0", "#00f"),
      },
    }),
    shape(paths.ellipsePath(220, 60, 60, 45), {
      fill: { kind: "radial", x: 210, y: 50, radius: 50, stops: stops("#fff", "#065f46") },
    }),
    shape(paths.rectanglePath(20, 120, 260, 60), {
      fill: { kind: "linear", x1: 20, y1: 0, x2: 280, y2: 0, stops: stops("#f0f0", "#f0f") },
    }),
  ],
  groups: [
    {
      kind: "group",
      opacity: 0.5,
      operations: [
        shape(paths.rectanglePath(20, 20, 80, 80), { fill: "#f00" }),
        shape(paths.rectanglePath(60, 60, 80, 80), { fill: "#00f" }),
      ],
    },
    {
      kind: "group",
      transform: paths.multiply(paths.translation(220, 100), paths.rotation(-30)),
      clip: paths.ellipsePath(0, 0, 60, 35),
      operations: [
        shape(paths.rectanglePath(-90, -90, 180, 180), { fill: "#000" }),
        text("Clipped words", -70, 8, { size: 24, colour: "#fff" }),
      ],
    },
    text("After the groups", 20, 180, { size: 24 }),
  ],
  pictures: [
    shape(paths.rectanglePath(0, 90, 300, 20), { fill: "#facc15" }),
    { kind: "picture", picture, x: 20, y: 20, width: 120, height: 160 },
    { kind: "picture", picture, x: 170, y: 60, width: 110, height: 55 },
  ],
};
