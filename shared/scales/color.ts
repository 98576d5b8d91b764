import type { ColorScaleDefinition } from "../api/views/scales.ts";
import { clamp } from "../values/clamp.ts";
import { toNumber, type Category, type Domain } from "./domain.ts";
import {
  OTHER_COLOR,
  paletteColors,
  palettes,
  type ColorScheme,
  type PaletteName,
} from "./palettes.ts";
import { interpolate, parseColor, sample, type Rgba } from "./rgba.ts";
import { landmarksOf, spanOf } from "./span.ts";

export type ColorLegend =
  | { kind: "ramp"; colors: Rgba[]; ticks: { value: number; position: number }[] }
  | { kind: "classes"; classes: { from: number; to: number; color: Rgba }[] }
  | { kind: "categories"; categories: { value: Category; color: Rgba }[]; other?: Rgba }
  | { kind: "index"; colors: Rgba[] }
  /** No value has a place on the scale. */
  | { kind: "empty" };

/** For colouring pixel by pixel, with nothing allocated. */
export interface LookupTable {
  /** Four bytes an entry, in the order of `ImageData`. */
  colors: Uint8ClampedArray;
  /** -1 where the value is not coloured. */
  entryOf(value: number): number;
}

export interface ColorScale {
  /**
   * None for an empty value, one outside `min` and `max`, or zero or less on a logarithmic scale.
   * A scale by index reads only `index`, which counts from 0.
   */
  colorOf(value: unknown, index?: number): Rgba | undefined;
  legend: ColorLegend;
  /** Of the scales by value and by quantile. */
  lookupTable?: () => LookupTable;
}

type Of<Type> = ColorScaleDefinition & { type: Type };

const DEFAULT_CLASSES = 5;
const RAMP_ENTRIES = 1_024;

export const defaultPalette = ({ type }: ColorScaleDefinition): PaletteName =>
  type === "index" || type === "categories" ? "distinct" : "ocean";

/** One for each colour of a custom palette, unless the definition says otherwise. */
export const classCount = ({ classes, palette }: Of<"linear" | "log" | "quantiles">): number =>
  classes ?? (Array.isArray(palette) ? palette.length : DEFAULT_CLASSES);

const tableOf = (colors: Rgba[], entryOf: LookupTable["entryOf"]): LookupTable => ({
  colors: Uint8ClampedArray.from(colors.flat()),
  entryOf,
});

const colorless: ColorScale = {
  colorOf: () => undefined,
  legend: { kind: "empty" },
  lookupTable: () => tableOf([], () => -1),
};

function byIndex({ mode }: Of<"index">, { count }: Domain, colors: Rgba[]): ColorScale {
  const colorOf = (_: unknown, index = 0) =>
    mode === "interpolate"
      ? interpolate(colors, count > 1 ? clamp(index / (count - 1), 0, 1) : 0)
      : colors[index % colors.length];
  return { colorOf, legend: { kind: "index", colors } };
}

/** `edges` has the lowest value, the first of each later class, and the highest. */
function inClasses(edges: number[], colors: Rgba[], takes: (value: number) => boolean): ColorScale {
  function entryOf(value: number): number {
    if (!takes(value)) return -1;
    let entry = 0;
    while (entry < colors.length - 1 && value >= edges[entry + 1]!) entry++;
    return entry;
  }
  const classes = colors.map((color, index) => {
    return { from: edges[index]!, to: edges[index + 1]!, color };
  });
  return {
    colorOf: (value) => colors[entryOf(toNumber(value))],
    legend: { kind: "classes", classes },
    lookupTable: () => tableOf(colors, entryOf),
  };
}

function byValue(definition: Of<"linear" | "log">, domain: Domain, colors: Rgba[]): ColorScale {
  const span = spanOf(definition.type, domain, definition);
  if (!span) return colorless;
  // Only the definition's bounds leave a value out. One beyond the domain takes the nearest end.
  const { min = -Infinity, max = Infinity } = definition;
  const floor = definition.type === "log" ? Math.max(min, Number.MIN_VALUE) : min;
  const takes = (value: number) => value >= floor && value <= max;

  if (definition.mode === "select") {
    const count = span.low === span.high ? 1 : classCount(definition);
    const edges = Array.from({ length: count + 1 }, (_, index) => span.valueAt(index / count));
    return inClasses(edges, sample(colors, count), takes);
  }

  const positionOf = (value: number) => clamp(span.positionOf(value), 0, 1);
  const ticks = landmarksOf(span).map((value) => ({ value, position: positionOf(value) }));
  return {
    colorOf(value) {
      const number = toNumber(value);
      return takes(number) ? interpolate(colors, positionOf(number)) : undefined;
    },
    legend: { kind: "ramp", colors, ticks },
    lookupTable: () =>
      tableOf(sample(colors, RAMP_ENTRIES), (value) =>
        takes(value) ? Math.round(positionOf(value) * (RAMP_ENTRIES - 1)) : -1,
      ),
  };
}

function byQuantile({ min, max, quantiles = [] }: Domain, colors: Rgba[]): ColorScale {
  if (min === undefined || max === undefined) return colorless;
  // A value that fills several classes makes one of them.
  const starts = [...new Set([min, ...quantiles])];
  const takes = (value: number) => !Number.isNaN(value);
  return inClasses([...starts, max], sample(colors, starts.length), takes);
}

function byCategory(definition: Of<"categories">, domain: Domain, colors: Rgba[]): ColorScale {
  const { assigned = [], palette } = definition;
  const { categories: commonest = [], categoryCount = commonest.length } = domain;
  const isRamp = typeof palette === "string" && palettes[palette].kind !== "distinct";
  const turns = isRamp ? sample(colors, Math.min(commonest.length, 10)) : colors;

  const known = new Map<unknown, Rgba>();
  commonest.slice(0, turns.length).forEach((value, index) => known.set(value, turns[index]!));
  for (const { value, color } of assigned) known.set(value, parseColor(color));

  const categories = [...known].map(([value, color]) => ({ value: value as Category, color }));
  const hasOthers = commonest.filter((value) => known.has(value)).length < categoryCount;
  return {
    colorOf: (value) =>
      value === null || value === undefined ? undefined : (known.get(value) ?? OTHER_COLOR),
    legend: { kind: "categories", categories, other: hasOthers ? OTHER_COLOR : undefined },
  };
}

export function colorScale(
  definition: ColorScaleDefinition,
  domain: Domain,
  scheme: ColorScheme = "light",
): ColorScale {
  const colors = paletteColors(definition.palette ?? defaultPalette(definition), scheme);
  if (definition.reverse) colors.reverse();
  switch (definition.type) {
    case "index":
      return byIndex(definition, domain, colors);
    case "quantiles":
      return byQuantile(domain, colors);
    case "categories":
      return byCategory(definition, domain, colors);
    default:
      return byValue(definition, domain, colors);
  }
}
