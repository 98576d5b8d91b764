import * as Plot from "@observablehq/plot";
import type { Range } from "../picture.ts";
import { DIMMED } from "../theme.ts";
import type { Stage } from "./style.ts";

const THICKEST_PIXELS = 72;

/** Bars side by side or stacked. `gap` is the share of a slot that stays free. */
export function barMarks(
  { layers, isStacked, slotPixels }: Stage,
  gap: number,
  isSideways = false,
) {
  const lanes = isStacked ? 1 : layers.length;
  const widest = gap === 0 ? 1 : (THICKEST_PIXELS * lanes) / slotPixels;
  const filled = slotPixels < 3 ? 1 : Math.min(1 - Math.max(gap, 1 / slotPixels), widest);

  const bars = layers.flatMap(({ color, pieces }, index) => {
    const start = (1 - filled) / 2 + (isStacked ? 0 : (index * filled) / lanes);
    return pieces.map(({ along: [from, to], across, isDimmed }) => {
      const lane = [start, start + filled / lanes].map((share) => from + share * (to - from));
      const [x, y] = (isSideways ? [across, lane] : [lane, across]) as [Range, Range];
      return { x1: x[0], x2: x[1], y1: y[0], y2: y[1], color, opacity: isDimmed ? DIMMED : 1 };
    });
  });
  const corners = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  return [Plot.rect(bars, { ...corners, fill: "color", opacity: "opacity", clip: true })];
}
