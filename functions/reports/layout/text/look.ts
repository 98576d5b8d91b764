import type { Operation, TextOperation, TextStyle } from "../../drawing.ts";
import type { Typeface } from "../../fonts/types.ts";
import { fits } from "../block.ts";
import type { Context } from "../context.ts";
import { scaledAt } from "../transforms.ts";

/** A style, ready to measure and draw with. */
export interface Look {
  style: TextStyle;
  typeface: Typeface;
  underline: boolean;
  strike: boolean;
  /** Of a line. */
  height: number;
  /** From the top of a line. */
  baseline: number;
}

/** Shared between all text in one style, which lets the writers work each style out once. */
export function lookOf({ style, report }: Pick<Context, "style" | "report">): Look {
  const { font, size, bold, italic, underline, strike, color, lineHeight } = style;
  const key = [size, bold, italic, underline, strike, color, lineHeight, font].join();
  let look = report.looks.get(key);
  if (!look) {
    const drawn = { family: font, bold, italic, size, colour: color };
    const typeface = report.fonts.typeface(drawn);
    const height = size * lineHeight;
    // Capitals sit in the middle of the line, so that equal padding looks equal.
    const baseline = (height + typeface.capHeight * size) / 2;
    look = { style: drawn, typeface, underline, strike, height, baseline };
    report.looks.set(key, look);
  }
  return look;
}

export const widthIn = (look: Look, text: string): number =>
  look.typeface.width(text, look.style.size);

/** `y` is the baseline. */
export const textAt = (look: Look, text: string, x: number, y: number): TextOperation => ({
  kind: "text",
  x,
  y,
  text,
  style: look.style,
});

/** A short label that ends at `right`, scaled down if it is wider than its room. */
export function labelBefore(
  look: Look,
  text: string,
  right: number,
  y: number,
  room: number,
): Operation {
  const width = widthIn(look, text);
  if (fits(width, room)) return textAt(look, text, right - width, y);
  return {
    kind: "group",
    transform: scaledAt(right - room, y, room / width),
    operations: [textAt(look, text, 0, 0)],
  };
}
