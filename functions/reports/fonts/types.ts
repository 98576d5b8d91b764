import type { FontChoice } from "../drawing.ts";

/** A family in one weight and slant, with the fonts that stand in for characters that it lacks. */
export interface Typeface {
  /** The width of one line in points, exactly as the writers draw it. Widths of parts add up. */
  width(text: string, size: number): number;
  /** How far letters reach above the baseline. This and the rest are shares of the size. */
  readonly ascent: number;
  /** How far they reach below it, as a positive number. */
  readonly descent: number;
  readonly capHeight: number;
  /** From the baseline down to the middle of an underline. */
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** The fonts of one report. */
export interface FontSet {
  /** Cached. A family that the set lacks is a 422. */
  typeface(choice: FontChoice): Typeface;
}

/** One of the owner's font files. */
export interface OwnFont extends FontChoice {
  family: string;
  /** What errors call it. */
  name: string;
  bytes: Uint8Array;
}
