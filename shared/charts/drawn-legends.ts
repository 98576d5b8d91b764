import type { Column } from "../api/sheets.ts";
import type { ColorLegend } from "../scales/color.ts";
import { scalarFormatter, swatchesOf, type Swatch } from "../scales/labels.ts";
import { toHex, type Rgba } from "../scales/rgba.ts";
import type { SizeScale } from "../scales/size.ts";
import { cutToWidth, textWidth } from "./formats.ts";
import type { Legends } from "./picture.ts";
import { svgNode, type Attributes, type SvgNode } from "./svg-node.ts";
import { MUTED } from "./theme.ts";

/** A part of a legend, drawn from x = 0 around the line y = 0. */
export interface Chip {
  width: number;
  /** How far it reaches above that line, and below it. */
  above: number;
  below: number;
  parts: SvgNode[];
}

interface Setting {
  /** The width of a text of 11 pixels. By default, a guess. */
  measure?: (text: string, isBold: boolean) => number;
  /** The most pixels that a chip may take. */
  room?: number;
  locale?: string;
}

const HALF_LINE = 8;
const RAMP_WIDTH = 200;
const WIDEST_LABEL = 260;
const CHIP_GAP = 12;
const LEGEND_GAP = 28;
const LINE_GAP = 3;
const NO_VALUES = "No value is on this scale.";

/** Draws legends for a file or a page, where the site's own components cannot go. */
export class Chips {
  readonly #measure: NonNullable<Setting["measure"]>;
  readonly #room: number;
  readonly #locale?: string;
  #rampCount = 0;

  constructor({ measure = textWidth, room = Infinity, locale }: Setting = {}) {
    this.#measure = measure;
    this.#room = room;
    this.#locale = locale;
  }

  text(whole: string, attributes: Attributes = {}, indent = 0, widest = Infinity): Chip {
    const measure = (text: string) => this.#measure(text, "font-weight" in attributes);
    const text = cutToWidth(whole, Math.min(widest, this.#room - indent), measure);
    const parts = [svgNode("text", { x: indent, y: 4, ...attributes }, text)];
    return { width: indent + measure(text), above: HALF_LINE, below: HALF_LINE, parts };
  }

  titled(title: string | undefined, chips: Chip[]): Chip[] {
    return title ? [this.text(title, { fill: MUTED, "font-weight": 600 }), ...chips] : chips;
  }

  swatch({ label, color }: Swatch): Chip {
    const chip = this.text(label, {}, 15, WIDEST_LABEL);
    const paint = { fill: color ?? "none", stroke: color ? "none" : MUTED };
    chip.parts.push(svgNode("rect", { y: -5, width: 10, height: 10, rx: 2, ...paint }));
    return chip;
  }

  /** Each size is the radius of its circle. */
  sizes(stops: SizeScale["stops"], column?: Column): Chip[] {
    if (stops.length === 0) return [this.text(NO_VALUES)];
    const format = scalarFormatter(column, this.#locale);
    return stops.map(({ value, size }) => {
      const chip = this.text(format(value), {}, 2 * size + 5);
      chip.parts.push(svgNode("circle", { cx: size, r: size, fill: "none", stroke: MUTED }));
      const reach = Math.max(HALF_LINE, size + 2);
      return { ...chip, above: reach, below: reach };
    });
  }

  colors(legend: ColorLegend, column?: Column): Chip[] {
    if (legend.kind === "empty") return [this.text(NO_VALUES)];
    if (legend.kind === "index") {
      const steps = legend.colors.flatMap((color, index, { length }) =>
        [index, index + 1].map((edge) => ({ color, offset: edge / length })),
      );
      return [this.#ramp(steps, [{ text: "In the order of the rows", position: 0 }])];
    }
    if (legend.kind !== "ramp") {
      return swatchesOf(legend, column, this.#locale).map((swatch) => this.swatch(swatch));
    }
    const format = scalarFormatter(column, this.#locale);
    const last = Math.max(legend.colors.length - 1, 1);
    const stops = legend.colors.map((color, index) => ({ color, offset: index / last }));
    const ticks = legend.ticks.map(({ value, position }) => ({ text: format(value), position }));
    return [this.#ramp(stops, ticks)];
  }

  /** Each of a chart's legends, its title first. */
  legends({ series, size, color, items }: Legends): Chip[][] {
    const listed = (list: Legends["series"]) =>
      list &&
      this.titled(
        list.title,
        list.swatches.map((swatch) => this.swatch(swatch)),
      );
    return [
      listed(series),
      size && this.titled(size.title, this.sizes(size.stops, size.column)),
      color && this.titled(color.title, this.colors(color.legend, color.column)),
      listed(items),
    ].filter((chips) => chips !== undefined);
  }

  #ramp(
    stops: { color: Rgba; offset: number }[],
    ticks: { text: string; position: number }[],
  ): Chip {
    const width = Math.min(RAMP_WIDTH, this.#room);
    const id = `ramp-${++this.#rampCount}`;
    const colors = stops.map(({ color, offset }) =>
      svgNode("stop", {
        offset,
        "stop-color": toHex(color).slice(0, 7),
        "stop-opacity": color[3] / 255,
      }),
    );
    const labels = ticks.map(({ text, position }) => {
      const length = this.#measure(text, false);
      const share = position === 0 || position === 1 ? position : 0.5;
      return { text, length, left: position * width - share * length, isEnd: share !== 0.5 };
    });
    const isClear = (label: (typeof labels)[number]) =>
      labels.every(
        (other) =>
          other === label ||
          other.left > label.left + label.length + 4 ||
          label.left > other.left + other.length + 4,
      );
    const parts = [
      svgNode("linearGradient", { id }, ...colors),
      svgNode("rect", { y: -4, width, height: 8, fill: `url(#${id})` }),
      ...labels
        .filter((label) => label.isEnd || isClear(label))
        .map(({ text, left }) => svgNode("text", { x: left, y: 17 }, text)),
    ];
    return { width, above: HALF_LINE, below: 21, parts };
  }
}

const lengthOf = (chips: Chip[]) =>
  chips.reduce((sum, { width }) => sum + width + CHIP_GAP, -CHIP_GAP);

/** Sets legends in lines that wrap. One shares a line with the one before if all of it fits. */
export function flowChips(legends: Chip[][], width: number): { node: SvgNode; height: number } {
  const lines: { chip: Chip; left: number }[][] = [];
  let left = Infinity;
  for (const chips of legends.filter(({ length }) => length > 0)) {
    left += LEGEND_GAP - CHIP_GAP;
    if (left + lengthOf(chips) > width) left = Infinity;
    for (const chip of chips) {
      if (left + chip.width > width) {
        lines.push([]);
        left = 0;
      }
      lines.at(-1)!.push({ chip, left });
      left += chip.width + CHIP_GAP;
    }
  }

  let height = 0;
  const placed = lines.flatMap((line) => {
    const middle = height + LINE_GAP + Math.max(...line.map(({ chip }) => chip.above));
    height = middle + Math.max(...line.map(({ chip }) => chip.below));
    return line.map(({ chip, left: x }) =>
      svgNode("g", { transform: `translate(${x},${middle})` }, ...chip.parts),
    );
  });
  return { node: svgNode("g", {}, ...placed), height };
}
