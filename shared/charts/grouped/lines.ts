import * as Plot from "@observablehq/plot";
import type { Layer, Piece } from "./style.ts";

const LEAST_PIXELS_FOR_DOTS = 14;

export const topOf = { x: "at", y: ({ across }: Piece) => across[1], clip: true };

export const lineMark = ({ color, pieces }: Layer) =>
  Plot.line(pieces, { ...topOf, stroke: color, strokeWidth: 1.75 });

/** Where there is room for them, and where a series has too few values for a line. */
export const dotMarks = (layers: Layer[], slotPixels: number) =>
  layers
    .filter(({ pieces }) => slotPixels >= LEAST_PIXELS_FOR_DOTS || pieces.length === 1)
    .map(({ color, pieces }) => Plot.dot(pieces, { ...topOf, fill: color, r: 2.5 }));
