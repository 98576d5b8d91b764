import type { Operation } from "../drawing.ts";
import type { FontSet } from "../fonts/types.ts";
import { rectanglePath } from "../paths.ts";
import { printed } from "./theme.ts";

export interface Look {
  size: number;
  colour: string;
  bold?: boolean;
  /** The share of the text that lies left of its place: 0.5 centres it. */
  anchor?: number;
  /** Laid behind the text, where the screen has a halo. Copies of the text would be found twice. */
  plate?: string;
}

export const PLATE_OPACITY = 0.75;
/** From the middle of a line down to its baseline, as a share of the size. */
export const BASELINE = 0.35;

const onOneLine = (text: string) => text.replace(/\p{Cc}/gu, " ");

/** Measures and writes the texts of a figure. */
export class Lettering {
  constructor(
    private readonly fonts: FontSet,
    private readonly family?: string,
  ) {}

  width(text: string, size: number, bold = false): number {
    return this.fonts.typeface({ family: this.family, bold }).width(onOneLine(text), size);
  }

  /** `y` is the baseline. */
  write(text: string, x: number, y: number, look: Look): Operation[] {
    if (text.trim() === "") return [];
    const { size, colour, bold = false, anchor = 0, plate } = look;
    const width = this.width(text, size, bold);
    const left = x - anchor * width;
    const style = { family: this.family, size, colour, bold };
    const written: Operation = { kind: "text", x: left, y, text: onOneLine(text), style };
    if (!plate) return [written];
    const path = rectanglePath(left - 1.5, y - 0.9 * size, width + 3, 1.15 * size, 2);
    return [{ kind: "path", path, fill: printed(plate, PLATE_OPACITY) }, written];
  }
}
