let context: CanvasRenderingContext2D | null | undefined;

/** Enough to fill the widest column. */
const LONGEST_MEASURED = 300;

/** The width of the widest of some texts, in the font of an element. */
export function widestText(texts: readonly string[], font: string): number {
  context ??= document.createElement("canvas").getContext("2d");
  if (!context) return 0;
  context.font = font;
  let widest = 0;
  for (const text of texts) {
    // A canvas has no tabular numerals, in which every digit is as wide as a zero.
    const measured = text.slice(0, LONGEST_MEASURED).replace(/\d/g, "0");
    widest = Math.max(widest, context.measureText(measured).width);
  }
  return Math.ceil(widest);
}
