import * as Plot from "@observablehq/plot";
import { cutToWidth, textWidth } from "../formats.ts";
import type { Frame } from "../frame.ts";
import type { Box } from "../picture.ts";
import { SURFACE, TEXT } from "../theme.ts";
import type { Dot } from "./model.ts";

const MOST_LABELS = 40;
const MOST_TRIED = 300;
const WIDEST_PIXELS = 130;
const HALF_HEIGHT = 7;

const overlap = (a: Box, b: Box) =>
  a.x[0] < b.x[1] && b.x[0] < a.x[1] && a.y[0] < b.y[1] && b.y[0] < a.y[1];

/** Labels the first dots that have room beside them, clear of other labels and of the edges. */
export function labelMarks(dots: Dot[], nameOf: (dot: Dot) => string, frame: Frame) {
  const tried = dots.slice(0, MOST_TRIED);
  const around = (dot: Dot, reach: number): Box => {
    const [x, y] = [frame.x.toPixel(dot.x), frame.y.toPixel(dot.y)];
    return { x: [x - reach, x + reach], y: [y - reach, y + reach] };
  };
  // A label across another dot would seem to name it.
  const taken = tried.map((dot) => around(dot, 0.7 * dot.radius));
  const labels: { text: string; x: number; y: number; anchor: string }[] = [];

  for (const dot of tried) {
    if (labels.length === MOST_LABELS) break;
    const text = cutToWidth(nameOf(dot), WIDEST_PIXELS);
    const width = textWidth(text);
    const { x: sides } = around(dot, dot.radius + 3);
    const { y } = around(dot, HALF_HEIGHT);
    const place = [sides[1], sides[0] - width]
      .map((left): Box => ({ x: [left, left + width], y }))
      .filter(({ x }) => x[0] >= frame.area.x[0] && x[1] <= frame.area.x[1])
      .find((box) => !taken.some((other) => overlap(box, other)));
    if (!place) continue;
    taken.push(place);
    const isRight = place.x[0] === sides[1];
    const x = frame.x.toValue(sides[isRight ? 1 : 0]);
    labels.push({ text, x, y: dot.y, anchor: isRight ? "start" : "end" });
  }

  return (["start", "end"] as const).map((textAnchor) =>
    Plot.text(
      labels.filter(({ anchor }) => anchor === textAnchor),
      {
        x: "x",
        y: "y",
        text: "text",
        textAnchor,
        fill: TEXT,
        stroke: SURFACE,
        strokeWidth: 3,
      },
    ),
  );
}
