import { rectanglePath } from "../../paths.ts";
import type { Canvas } from "../block.ts";
import { textAt, widthIn } from "./look.ts";
import type { Slice } from "./paragraph.ts";

const countSpaces = (text: string) => text.split(" ").length - 1;

/** Draws a line from `left` along a baseline, and shares `spare` among its spaces. */
export function drawLine(
  { operations }: Canvas,
  slices: readonly Slice[],
  left: number,
  baseline: number,
  spare: number,
): void {
  const spaces = spare > 0 ? slices.reduce((count, { text }) => count + countSpaces(text), 0) : 0;
  const widening = spaces > 0 ? spare / spaces : 0;
  let x = left;

  for (const { run, text, startsRun } of slices) {
    const { look } = run;
    const { size, colour } = look.style;
    const y = baseline - (run.rise ?? 0);
    const top = y - look.baseline;
    const width = widthIn(look, text) + (widening && widening * countSpaces(text));
    const bar = (barTop: number, height: number, fill: string) =>
      operations.push({ kind: "path", path: rectanglePath(x, barTop, width, height), fill });

    if (run.anchor && startsRun) operations.push({ kind: "anchor", name: run.anchor, x, y: top });
    if (text === "") continue;
    if (run.highlight) bar(top, look.height, run.highlight);

    let wordX = x;
    for (const word of widening > 0 ? text.split(/(?<= )/) : [text]) {
      operations.push(textAt(look, word, wordX, y));
      if (widening > 0) wordX += widthIn(look, word) + widening;
    }

    const thickness = look.typeface.underlineThickness * size;
    if (look.underline)
      bar(y + look.typeface.underlineOffset * size - thickness / 2, thickness, colour);
    if (look.strike) bar(y - look.typeface.capHeight * size * 0.42, thickness, colour);
    if (run.to)
      operations.push({ kind: "link", x, y: top, width, height: look.height, to: run.to });
    x += width;
  }
}
