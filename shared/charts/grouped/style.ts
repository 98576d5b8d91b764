import type { Markish } from "@observablehq/plot";
import type { SeriesQuery } from "../../api/charts.ts";
import type { Range } from "../picture.ts";

/** One series in one slot. Ranges are in the values of the axes. */
export interface Piece {
  along: Range;
  across: Range;
  /** The slot's place on the axis. */
  at: number;
  isDimmed: boolean;
}

export interface Layer {
  color: string;
  pieces: Piece[];
}

export interface Stage {
  layers: Layer[];
  isStacked: boolean;
  /** How many pixels a slot has. */
  slotPixels: number;
}

/** What sets one type of grouped chart apart from the others. */
export interface GroupedStyle {
  shape: "bars" | "lines";
  isSideways?: boolean;
  /** Lines need not start at zero, and cannot be stacked. */
  floats?: boolean;
  /** Always in bins or periods, and never by value. */
  isBinned?: boolean;
  /** The most bins or periods, and the most categories, unless the definition says otherwise. */
  limits: { intervals: number; categories: number };
  order: SeriesQuery["order"];
  marks(stage: Stage): Markish[];
}
