import type { PlotOptions } from "@observablehq/plot";
import type { Column } from "../api/sheets.ts";
import type { ColorLegend } from "../scales/color.ts";
import type { SizeScale } from "../scales/size.ts";
import type { Cell } from "../values/cell.ts";
import type { Swatch } from "../scales/labels.ts";

export type Range = [from: number, to: number];

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** In pixels, ascending. */
export interface Box {
  x: Range;
  y: Range;
}

/** The part of the data on show: ranges of values, or some categories. */
export interface Zoom {
  x?: Range;
  y?: Range;
  keys?: Cell[];
}

/** Some of the chart's rows, in a form that other views can follow. */
export interface Pick {
  filter: string;
  label: string;
  rowIds?: number[];
}

export interface Tip {
  heading?: string;
  lines: { name: string; value: string; color?: string }[];
}

/** What the pointer or the keyboard can rest on: a group of bars, a place on the lines, or a point. */
export interface Target extends Point {
  box: Box;
  isPicked: boolean;
  tip(): Tip;
  /** With a series' place, only that part of a stack, where it is one that can be picked. */
  pick(series?: number): Pick;
  /** The series whose part of a stack lies at a point, or -1. */
  seriesAt?(point: Point): number;
}

export interface Drawing {
  /** What Observable Plot makes an SVG of, in a browser or on the server. */
  plot: PlotOptions & Size;
  /** Inside the axes. */
  area: Box;
  /** The directions in which a range can be dragged. Targets are in the order of the first. */
  directions: ("x" | "y")[];
  marker: "band" | "crosshair";
  targets: Target[];
  /** -1 where there is none. */
  targetAt(point: Point): number;
  /** What lies in a box. A direction that is left out is unbounded. */
  select(box: Partial<Box>): { pick: Pick; zoom: Zoom } | undefined;
}

export interface Legends {
  series?: { title?: string; swatches: Swatch[] };
  items?: { title?: string; swatches: Swatch[] };
  color?: { title?: string; legend: ColorLegend; column?: Column };
  size?: { title: string; stops: SizeScale["stops"]; column: Column };
}

export interface Table {
  /** The first names each row. */
  headings: string[];
  rows: string[][];
}

/** A chart with its data, ready to be drawn at any size. */
export interface Picture {
  /** "Sum of Total by Country". */
  summary: string;
  isEmpty: boolean;
  /** What is left out, and why. */
  notes: string[];
  legends: Legends;
  table(): Table;
  /** `picked` is a filter on the chart's sheet. */
  draw(size: Size, picked?: string): Drawing;
}
