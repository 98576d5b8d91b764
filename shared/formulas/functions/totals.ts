import { toNumber } from "../coerce.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import { arrayOf, Union, type Operand, type Range } from "../ranges.ts";
import {
  checkArraySize,
  isOneValue,
  isValue,
  lengthOf,
  rangesOf,
  readerOf,
  someCell,
  someRun,
  usedHeight,
  usedWidth,
} from "../scan.ts";
import { Tally } from "../tally.ts";
import { DIV0, isError, VALUE, type ErrorValue, type Value } from "../values.ts";
import { cells, range, whole, working, type Computation, type Family } from "./define.ts";
import { ofNumbers, sumOf } from "./numbers.ts";
import { statistics } from "./statistics.ts";

export type Outcome = (tally: Tally) => Value;

export const sum: Outcome = ({ error, sum }) => error ?? sum;
export const average: Outcome = ({ error, sum, count }) => error ?? (count ? sum / count : DIV0);
export const smallest: Outcome = ({ error, min, count }) => error ?? (count ? min : 0);
export const largest: Outcome = ({ error, max, count }) => error ?? (count ? max : 0);

/** Tallies one argument's ranges, going on from the last where `$B$2:B9` follows `$B$2:B8`. */
function runningTally(budget: Budget): (range: Range) => Tally {
  let last: { range: Range; tally: Tally } | undefined;
  return (range) => {
    const { grid, top, left, bottom, right } = range;
    const done = last?.range;
    const isSameStart = done?.grid === grid && done.top === top && done.left === left;
    const tally = new Tally();
    if (isSameStart && done.right === right && done.bottom <= bottom) {
      const rest = range.part(done.height, 0, bottom - done.bottom, range.width);
      tally.merge(last!.tally).addRange(rest, budget);
    } else {
      tally.addRange(range, budget);
    }
    last = { range, tally };
    return tally;
  };
}

const tallied = (outcome: Outcome): Computation =>
  working([cells], ({ budget }) => {
    const running: ((range: Range) => Tally)[] = [];
    return (...operands) => {
      const tally = new Tally();
      operands.forEach((operand, index) => {
        if (isValue(operand)) tally.add(toNumber(operand));
        for (const part of rangesOf(operand)) {
          if (isOneValue(part)) tally.add(part.at(0, 0));
          else tally.merge((running[index] ??= runningTally(budget))(part));
        }
      });
      return outcome(tally);
    };
  });

/** For AVERAGEA and its kin, where a text in a range is 0 and a truth value is 0 or 1. */
const talliedWithAll = (outcome: Outcome): Computation =>
  working([cells], ({ budget }) => (...operands) => {
    const tally = new Tally();
    const add = (value: Value) => {
      tally.add(typeof value === "string" ? 0 : toNumber(value));
      return false;
    };
    for (const operand of operands) {
      if (isValue(operand)) tally.add(toNumber(operand));
      for (const part of rangesOf(operand)) someCell(part, budget, add);
    }
    return outcome(tally);
  });

function sumProduct(arrays: Range[], budget: Budget): Value {
  const [first] = arrays as [Range];
  if (arrays.some(({ height, width }) => height !== first.height || width !== first.width)) {
    return VALUE;
  }
  if (arrays.length === 1) return sum(new Tally().addRange(first, budget));
  const height = Math.max(...arrays.map(usedHeight));
  const size = height * Math.max(...arrays.map(usedWidth));
  checkArraySize(size);
  budget.spend(size * arrays.length * costs.node);
  const products = new Float64Array(size).fill(1);
  const factors = new Float64Array(size);
  let error: ErrorValue | undefined;
  const factorOf = (value: Value) => {
    if (isError(value)) error ??= value;
    return typeof value === "number" ? value : 0;
  };
  for (const array of arrays) {
    factors.fill(0);
    someRun(array, budget, (run, row, column) => {
      const start = column * height + row;
      if (run.kind === "numbers") {
        factors.set(run.values, start);
        return false;
      }
      const factorAt = readerOf(run, budget, factorOf);
      for (let index = 0; index < lengthOf(run); index++) factors[start + index] = factorAt(index);
      return false;
    });
    for (let index = 0; index < size; index++) products[index]! *= factors[index]! || 0;
  }
  return error ?? products.reduce((total, product) => total + product, 0);
}

/** The cells of the range that are not subtotals themselves. */
function withoutSubtotals(area: Range, budget: Budget): Range[] {
  const parts: Range[] = [];
  someRun(area, budget, (run, row, column) => {
    const isKept = (index: number) => !area.grid.isSubtotal?.(run.row + index, area.left + column);
    if (run.kind === "values") {
      const kept = run.values.filter((_, index) => isKept(index));
      if (kept.length > 0) parts.push(arrayOf(kept.length, kept));
    } else {
      parts.push(area.part(row, column, lengthOf(run), 1));
    }
    return false;
  });
  return parts;
}

const plainTotals = {
  AVERAGE: tallied(average),
  COUNT: tallied(({ count }) => count),
  COUNTA: tallied(({ count, others }) => count + others),
  MAX: tallied(largest),
  MIN: tallied(smallest),
  PRODUCT: ofNumbers((numbers) => (numbers.length ? numbers.reduce((a, b) => a * b) : 0)),
  SUM: tallied(sum),
};

/** In the order of SUBTOTAL's first argument. From 101 they mean the same, as no row is hidden. */
const SUBTOTALS = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP"
  .split(" ")
  .map((name) => ({ ...plainTotals, ...statistics })[name] as Computation);

export const totals: Family = {
  ...plainTotals,
  AVERAGEA: talliedWithAll(average),
  MAXA: talliedWithAll(largest),
  MINA: talliedWithAll(smallest),
  SUBTOTAL: working([whole, cells], (context) => (kind, ...operands: Operand[]) => {
    const total = SUBTOTALS[kind > 100 ? kind - 101 : kind - 1];
    const stranger = operands.find(isValue);
    if (!total || stranger !== undefined) return isError(stranger) ? stranger : VALUE;
    const ranges = operands.flatMap(rangesOf);
    const parts = ranges.flatMap((part) => withoutSubtotals(part, context.budget));
    return total.prepare(context)(new Union(parts));
  }),
  SUMPRODUCT: working(
    [range],
    ({ budget }) =>
      (...arrays) =>
        sumProduct(arrays, budget),
  ),
  SUMSQ: ofNumbers((numbers) => sumOf(numbers, (x) => x * x)),
};
