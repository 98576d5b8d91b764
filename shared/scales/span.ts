import type { Domain } from "./domain.ts";

/** A stretch of values, measured evenly or by their logarithms. */
export interface Span {
  low: number;
  high: number;
  /** 0 at `low` and 1 at `high`, or 0.5 where they are equal. NaN where a value has no place. */
  positionOf(value: number): number;
  valueAt(position: number): number;
}

/** None where there are no values, or no positive ones for a logarithm. */
export function spanOf(
  type: "linear" | "log",
  domain: Domain,
  { min, max }: { min?: number; max?: number } = {},
): Span | undefined {
  const isLog = type === "log";
  const lowest = isLog ? domain.smallestPositive : domain.min;
  const low = (isLog && min !== undefined && min <= 0 ? undefined : min) ?? lowest;
  const high = max ?? domain.max;
  if (low === undefined || high === undefined || low > high) return undefined;

  // Halved, so that the distance between any two numbers is finite.
  const measure = isLog ? Math.log : (value: number) => value / 2;
  const start = measure(low);
  const length = measure(high) - start;
  return {
    low,
    high,
    positionOf(value) {
      if (Number.isNaN(value) || (isLog && value <= 0)) return NaN;
      return length === 0 ? 0.5 : (measure(value) - start) / length;
    },
    valueAt(position) {
      if (position === 0 || position === 1) return position === 0 ? low : high;
      const measured = start + position * length;
      return Number((isLog ? Math.exp(measured) : measured * 2).toPrecision(14));
    },
  };
}

/** The ends of a span, and between them the roundest value near its middle. */
export function landmarksOf(span: Span): number[] {
  if (span.low === span.high) return [span.low];
  const middle = span.valueAt(0.5);
  for (let digits = 1; digits <= 14; digits++) {
    const round = Number(middle.toPrecision(digits));
    if (Math.abs(span.positionOf(round) - 0.5) < 0.12) return [span.low, round, span.high];
  }
  return [span.low, span.high];
}
