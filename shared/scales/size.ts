import type { SizeScaleDefinition } from "../api/views/scales.ts";
import { clamp } from "../values/clamp.ts";
import { toNumber, type Domain } from "./domain.ts";
import { landmarksOf, spanOf } from "./span.ts";

export const MOST_PIXELS = 500;
export const DEFAULT_SIZES = { smallest: 4, largest: 24 };

export interface SizeScale {
  /** In pixels. An empty value, or zero or less on a logarithmic scale, gets the smallest size. */
  sizeOf(value: unknown): number;
  /** For a legend, ascending. None where there are no values to measure. */
  stops: { value: number; size: number }[];
}

/** Without a definition the value is the size, and an empty or negative one has none. */
export function sizeScale(definition: SizeScaleDefinition | undefined, domain: Domain): SizeScale {
  const {
    type = "raw",
    smallest = DEFAULT_SIZES.smallest,
    largest = DEFAULT_SIZES.largest,
  } = definition ?? {};
  const span = spanOf(type === "log" ? "log" : "linear", domain);

  function sizeOf(value: unknown): number {
    const number = toNumber(value);
    if (type === "raw") return clamp(number || 0, 0, MOST_PIXELS);
    return smallest + clamp(span?.positionOf(number) || 0, 0, 1) * (largest - smallest);
  }

  const values = span ? landmarksOf(span) : [];
  return { sizeOf, stops: values.map((value) => ({ value, size: sizeOf(value) })) };
}
