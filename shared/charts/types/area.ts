import * as Plot from "@observablehq/plot";
import { dotMarks, lineMark, topOf } from "../grouped/lines.ts";
import type { Piece } from "../grouped/style.ts";
import { groupedType } from "./chart-type.ts";

const band = { x: topOf.x, y1: ({ across }: Piece) => across[0], y2: topOf.y, clip: true };

export const area = groupedType("Area", {
  shape: "lines",
  limits: { intervals: 200, categories: 100 },
  order: "key",
  marks: ({ layers, isStacked }) => [
    ...layers.map(({ color, pieces }) =>
      Plot.areaY(pieces, { ...band, fill: color, fillOpacity: isStacked ? 0.6 : 0.22 }),
    ),
    ...layers.map(lineMark),
    ...dotMarks(layers, 0),
  ],
});
