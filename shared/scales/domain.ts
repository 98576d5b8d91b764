import { parseInstant } from "../values/time.ts";

export type Category = string | number | boolean;

/** What a scale needs to know of its values. Dates and times are milliseconds since 1970. */
export interface Domain {
  /** How many items there are, with a value or without. */
  count: number;
  min?: number;
  max?: number;
  smallestPositive?: number;
  /** The values between classes of equal count, ascending. Each belongs to the class above it. */
  quantiles?: readonly number[];
  /** The commonest values, commonest first. */
  categories?: readonly Category[];
  /** How many different values there are. */
  categoryCount?: number;
}

/** NaN for anything that has no place on a scale of numbers. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return Number.isFinite(value) ? value : NaN;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "string" ? parseInstant(value) : NaN;
}

/** The first value of each class but the lowest. */
export const quantilesOf = (sorted: ArrayLike<number>, classes: number): number[] =>
  Array.from(
    { length: sorted.length === 0 ? 0 : classes - 1 },
    (_, index) => sorted[Math.floor(((index + 1) * sorted.length) / classes)]!,
  );

/** The domain of values that are at hand. For a column, the server works it out. */
export function domainOf(values: readonly unknown[], classes = 5): Domain {
  const sorted = Float64Array.from(values, toNumber)
    .filter((value) => !Number.isNaN(value))
    .sort();
  const counts = new Map<Category, number>();
  for (const value of values) {
    if (value === null || value === undefined || typeof value === "object") continue;
    counts.set(value as Category, (counts.get(value as Category) ?? 0) + 1);
  }
  return {
    count: values.length,
    min: sorted.at(0),
    max: sorted.at(-1),
    smallestPositive: sorted.find((value) => value > 0),
    quantiles: quantilesOf(sorted, classes),
    categories: [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value),
    categoryCount: counts.size,
  };
}
