import { toHex } from "#shared/scales/rgba.ts";
import { scalarFormatter, swatchesOf, type Swatch } from "../scales/labels.ts";
import { cutToWidth, textWidth } from "./formats.ts";
import { MUTED } from "./frame.ts";
import type { Legends } from "./picture.ts";
import { svgElement } from "./svg.ts";

/** A part of a legend, drawn from x = 0 around the line y = 0. */
export interface Chip {
  width: number;
  height: number;
  parts: SVGElement[];
}

const LINE_HEIGHT = 18;
const RAMP_WIDTH = 260;
const WIDEST_LABEL = 260;

export function textChip(text: string, attributes = {}, indent = 0): Chip {
  const parts = [svgElement("text", { x: indent, y: 4, ...attributes }, text)];
  return { width: indent + textWidth(text), height: LINE_HEIGHT, parts };
}

function swatchChip({ label, color }: Swatch): Chip {
  const chip = textChip(cutToWidth(label, WIDEST_LABEL), {}, 15);
  const paint = { fill: color ?? "none", stroke: color ? "none" : MUTED };
  chip.parts.push(svgElement("rect", { y: -5, width: 10, height: 10, rx: 2, ...paint }));
  return chip;
}

function sizeChips({ stops, column }: NonNullable<Legends["size"]>): Chip[] {
  const format = scalarFormatter(column);
  return stops.map(({ value, size }) => {
    const chip = textChip(format(value), {}, 2 * size + 5);
    chip.parts.push(svgElement("circle", { cx: size, r: size, fill: "none", stroke: MUTED }));
    return { ...chip, height: Math.max(LINE_HEIGHT, 2 * size + 4) };
  });
}

function colorChips({ legend, column }: NonNullable<Legends["color"]>): Chip[] {
  if (legend.kind !== "ramp") return swatchesOf(legend, column).map(swatchChip);
  const { colors, ticks } = legend;
  const stops = colors.map((color, index) =>
    svgElement("stop", {
      offset: index / Math.max(colors.length - 1, 1),
      "stop-color": toHex(color).slice(0, 7),
      "stop-opacity": color[3] / 255,
    }),
  );
  const format = scalarFormatter(column);
  const labels = ticks.map(({ value, position }) => {
    const anchor = position === 0 ? "start" : position === 1 ? "end" : "middle";
    const place = { x: position * RAMP_WIDTH, y: 17, "text-anchor": anchor };
    return svgElement("text", place, format(value));
  });
  const parts = [
    svgElement("linearGradient", { id: "ramp" }, ...stops),
    svgElement("rect", { y: -4, width: RAMP_WIDTH, height: 8, fill: "url(#ramp)" }),
    ...labels,
  ];
  return [{ width: RAMP_WIDTH, height: 42, parts }];
}

/** Each legend as chips, its title first. */
export function legendChips({ series, size, color, items }: Legends): Chip[][] {
  const titled = (title: string | undefined, chips: Chip[]) =>
    title ? [textChip(title, { fill: MUTED, "font-weight": 600 }), ...chips] : chips;
  return [
    series && titled(series.title, series.swatches.map(swatchChip)),
    size && titled(size.title, sizeChips(size)),
    color && titled(color.title, colorChips(color)),
    items && titled(items.title, items.swatches.map(swatchChip)),
  ].filter((chips) => chips !== undefined);
}
