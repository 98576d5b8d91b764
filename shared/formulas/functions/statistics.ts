import { NORM } from "@formulajs/formulajs";
import { significant } from "../coerce.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import { RangeMemory } from "../memory.ts";
import { Range, type Operand } from "../ranges.ts";
import { cellsAcross } from "../scan.ts";
import { DIV0, isError, NA, NUM, type ErrorValue, type Value } from "../values.ts";
import { cells, number, pure, range, truth, working, type Context, type Family } from "./define.ts";
import { meanOf, numbersOf, ofNumbers, sumOf } from "./numbers.ts";

function squaredDeviations(numbers: number[]): number {
  const mean = meanOf(numbers);
  return sumOf(numbers, (x) => (x - mean) ** 2);
}

/** `lost` is 1 for a sample and 0 for a population. */
const dispersion = (lost: number, finish = (variance: number) => variance) =>
  ofNumbers((numbers) =>
    numbers.length > lost ? finish(squaredDeviations(numbers) / (numbers.length - lost)) : DIV0,
  );

function sort(numbers: number[], budget: Budget): Float64Array {
  budget.spend(numbers.length * costs.text);
  return Float64Array.from(numbers).sort();
}

const sortedRanges = new RangeMemory<{ sorted?: Float64Array | ErrorValue }>(() => ({}));

/** Sorts a range once, however many rows ask for their rank in it. */
function sorter(context: Context): (operand: Operand) => Float64Array | ErrorValue {
  const open = sortedRanges.opener(context);
  const compute = (operand: Operand) => {
    const numbers = numbersOf([operand], context.budget);
    return isError(numbers) ? numbers : sort(numbers, context.budget);
  };
  return (operand) =>
    operand instanceof Range ? (open(operand).sorted ??= compute(operand)) : compute(operand);
}

const ofSorted = (compute: (sorted: Float64Array, argument: number) => Value) =>
  working([{ ...cells, takes: "array" }, number], (context) => {
    const sortedOf = sorter(context);
    return (operand, argument) => {
      const sorted = sortedOf(operand);
      return isError(sorted) ? sorted : compute(sorted, argument);
    };
  });

/** The value at a place from 0, which may lie between two. */
function interpolated(sorted: Float64Array, exactPlace: number): Value {
  const place = significant(exactPlace);
  if (!(place >= 0 && place <= sorted.length - 1) || sorted.length === 0) return NUM;
  const [below, above] = [sorted[Math.floor(place)]!, sorted[Math.ceil(place)]!];
  return below + (place % 1) * (above - below);
}

const inclusive = (sorted: Float64Array, share: number) =>
  share < 0 || share > 1 ? NUM : interpolated(sorted, share * (sorted.length - 1));

const exclusive = (sorted: Float64Array, share: number) =>
  interpolated(sorted, significant(share * (sorted.length + 1)) - 1);

function countWhile(sorted: Float64Array, holds: (number: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

const ranking = (shareOfTies: number) =>
  working(
    [number, cells, truth],
    (context) => {
      const sortedOf = sorter(context);
      return (x, operand, isAscending = false) => {
        const sorted = sortedOf(operand);
        if (isError(sorted)) return sorted;
        const below = countWhile(sorted, (other) => other < x);
        const upTo = countWhile(sorted, (other) => other <= x);
        if (upTo === below) return NA;
        return (isAscending ? below : sorted.length - upTo) + 1 + (upTo - below - 1) * shareOfTies;
      };
    },
    { steps: costs.indexed },
  );

const mode = ofNumbers((numbers, budget) => {
  budget.spend(numbers.length * costs.indexed);
  const counts = new Map<number, number>();
  for (const x of numbers) counts.set(x, (counts.get(x) ?? 0) + 1);
  let best: [Value, number] = [NA, 1];
  for (const entry of counts) if (entry[1] > best[1]) best = entry;
  return best[0];
});

/** Means, and sums of products of deviations, over the pairs in which both are numbers. */
interface Fit {
  count: number;
  meanX: number;
  meanY: number;
  xx: number;
  yy: number;
  xy: number;
}

function fitOf(yRange: Range, xRange: Range, budget: Budget): Fit | ErrorValue {
  if (yRange.height * yRange.width !== xRange.height * xRange.width) return NA;
  const [yCells, xCells] = [cellsAcross(yRange, budget), cellsAcross(xRange, budget)];
  const error = yCells.find(isError) ?? xCells.find(isError);
  if (error) return error;
  budget.spend(xCells.length * costs.call);
  const isPair = (_: Value, index: number) =>
    typeof xCells[index] === "number" && typeof yCells[index] === "number";
  const [xs, ys] = [xCells.filter(isPair) as number[], yCells.filter(isPair) as number[]];
  if (xs.length === 0) return DIV0;
  const [meanX, meanY] = [meanOf(xs), meanOf(ys)];
  const xy = xs.reduce((sum, x, index) => sum + (x - meanX) * (ys[index]! - meanY), 0);
  return {
    count: xs.length,
    meanX,
    meanY,
    xx: squaredDeviations(xs),
    yy: squaredDeviations(ys),
    xy,
  };
}

const ofPairs = (compute: (fit: Fit) => Value) =>
  working([range, range], ({ budget }) => (ys, xs) => {
    const fit = fitOf(ys, xs, budget);
    return isError(fit) ? fit : compute(fit);
  });

const ratio = (a: number, b: number) => (b === 0 ? DIV0 : a / b);

const lineAt = ({ meanX, meanY, xx, xy }: Fit, x: number) =>
  xx === 0 ? DIV0 : meanY + (xy / xx) * (x - meanX);

const ofPositives = (compute: (numbers: number[]) => number) =>
  ofNumbers((numbers) => (numbers.some((x) => x <= 0) ? NUM : compute(numbers)));

const normal = (x: number, mean: number, deviation: number, isCumulative: boolean) =>
  deviation <= 0 ? NUM : Number(NORM.DIST(x, mean, deviation, isCumulative));

const inverseNormal = (probability: number, mean = 0, deviation = 1) =>
  probability <= 0 || probability >= 1 || deviation <= 0
    ? NUM
    : Number(NORM.INV(probability, mean, deviation));

const slow = { steps: costs.slow };

const current = {
  AVEDEV: ofNumbers((numbers) => {
    const mean = meanOf(numbers);
    return meanOf(numbers.map((x) => Math.abs(x - mean)));
  }),
  CORREL: ofPairs(({ xx, yy, xy }) => ratio(xy, Math.sqrt(xx * yy))),
  "COVARIANCE.P": ofPairs(({ xy, count }) => xy / count),
  "COVARIANCE.S": ofPairs(({ xy, count }) => ratio(xy, count - 1)),
  DEVSQ: ofNumbers((numbers) => (numbers.length > 0 ? squaredDeviations(numbers) : NUM)),
  "FORECAST.LINEAR": working([number, range, range], ({ budget }) => {
    let last: { ys: Range; xs: Range; fit: Fit | ErrorValue } | undefined;
    return (x, ys, xs) => {
      if (last?.ys !== ys || last.xs !== xs) last = { ys, xs, fit: fitOf(ys, xs, budget) };
      return isError(last.fit) ? last.fit : lineAt(last.fit, x);
    };
  }),
  GEOMEAN: ofPositives((numbers) => Math.exp(sumOf(numbers, Math.log) / numbers.length)),
  HARMEAN: ofPositives((numbers) => numbers.length / sumOf(numbers, (x) => 1 / x)),
  INTERCEPT: ofPairs((fit) => lineAt(fit, 0)),
  LARGE: ofSorted((sorted, n) => (n < 1 ? NUM : (sorted[sorted.length - Math.ceil(n)] ?? NUM))),
  MEDIAN: ofNumbers((numbers, budget) => inclusive(sort(numbers, budget), 0.5)),
  "MODE.SNGL": mode,
  "NORM.DIST": pure([number, number, number, truth], normal, slow),
  "NORM.INV": pure([number, number, number], inverseNormal, slow),
  "NORM.S.DIST": pure([number, truth], (z, isCumulative) => normal(z, 0, 1, isCumulative), slow),
  "NORM.S.INV": pure([number], inverseNormal, slow),
  "PERCENTILE.EXC": ofSorted(exclusive),
  "PERCENTILE.INC": ofSorted(inclusive),
  "QUARTILE.EXC": ofSorted((sorted, quarter) => exclusive(sorted, Math.floor(quarter) / 4)),
  "QUARTILE.INC": ofSorted((sorted, quarter) => inclusive(sorted, Math.floor(quarter) / 4)),
  "RANK.AVG": ranking(0.5),
  "RANK.EQ": ranking(0),
  RSQ: ofPairs(({ xx, yy, xy }) => ratio(xy * xy, xx * yy)),
  SLOPE: ofPairs(({ xx, xy }) => ratio(xy, xx)),
  SMALL: ofSorted((sorted, n) => sorted[Math.floor(n) - 1] ?? NUM),
  "STDEV.P": dispersion(0, Math.sqrt),
  "STDEV.S": dispersion(1, Math.sqrt),
  "VAR.P": dispersion(0),
  "VAR.S": dispersion(1),
};

export const statistics: Family = {
  ...current,
  COVAR: current["COVARIANCE.P"],
  FORECAST: current["FORECAST.LINEAR"],
  MODE: current["MODE.SNGL"],
  PEARSON: current.CORREL,
  PERCENTILE: current["PERCENTILE.INC"],
  QUARTILE: current["QUARTILE.INC"],
  RANK: current["RANK.EQ"],
  STDEV: current["STDEV.S"],
  STDEVP: current["STDEV.P"],
  VAR: current["VAR.S"],
  VARP: current["VAR.P"],
};
