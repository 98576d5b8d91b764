import { numberIn, toBoolean } from "./coerce.ts";
import { compareTexts, folded, type Plain } from "./compare.ts";
import { costs } from "./costs.ts";
import type { Budget } from "./host.ts";
import type { Range } from "./ranges.ts";
import { checkArraySize, lengthOf, readerOf, someRun } from "./scan.ts";
import { errorNamed, isError, type Value } from "./values.ts";
import { hasWildcards, Pattern } from "./wildcards.ts";

/** A condition of SUMIF and its family, such as `">5"`, `"North*"` or `42`. */
export interface Criterion {
  test: (value: Value) => boolean;
  /** For a test of equality: it passes exactly the cells with this `criterionKey`. */
  key?: Plain;
  /** For a comparison with a number: which numbers pass, so that scanning them makes no calls. */
  numbers?: { pivot: number; below: boolean; equal: boolean; above: boolean };
}

/** A text that spells a number equals that number here, though nowhere else in Excel. */
export function criterionKey(value: Plain): Plain {
  if (typeof value !== "string") return value;
  const number = numberIn(value);
  return Number.isNaN(number) ? folded(value) : number;
}

function targetOf(text: string): Exclude<Value, null> {
  const [number, truth] = [numberIn(text), toBoolean(text)];
  if (!Number.isNaN(number)) return number;
  return isError(truth) ? (errorNamed(text) ?? text) : truth;
}

function equalTo(target: Exclude<Value, null>, budget: Budget): Criterion {
  if (isError(target)) return { test: (value) => isError(value) && value.error === target.error };
  if (typeof target === "boolean") return { key: target, test: (value) => value === target };
  if (typeof target === "number") {
    return {
      key: target,
      numbers: { pivot: target, below: false, equal: true, above: false },
      test: (value) => (typeof value === "string" ? numberIn(value) : value) === target,
    };
  }
  if (hasWildcards(target)) {
    const pattern = new Pattern(target, budget);
    return { test: (value) => typeof value === "string" && pattern.matches(value) };
  }
  const key = folded(target);
  return { key, test: (value) => typeof value === "string" && folded(value) === key };
}

export function criterionOf(written: Value, budget: Budget): Criterion {
  if (typeof written !== "string") return equalTo(written ?? 0, budget);
  budget.spend(costs.text);
  const operator = /^(?:<>|[<>]?=?)/.exec(written)![0];
  const rest = written.slice(operator.length);
  if (written === "") return { test: (value) => value === null || value === "" };
  if (written === "=") return { test: (value) => value === null };
  if (written === "<>") return { test: (value) => value !== null };

  const target = targetOf(rest);
  if (operator === "" || operator === "=") return equalTo(target, budget);
  const [below, equal, above] = ["<", "=", ">"].map((sign) => operator.includes(sign)) as [
    boolean,
    boolean,
    boolean,
  ];
  const numbers = typeof target === "number" && { numbers: { pivot: target, below, equal, above } };
  if (operator === "<>") {
    if (numbers) return { ...numbers, test: (value) => value !== target };
    const { test } = equalTo(target, budget);
    return { test: (value) => !test(value) };
  }
  const test = (value: Value) => {
    if (value === null || isError(value) || typeof value !== typeof target) return false;
    const order =
      typeof value === "string"
        ? compareTexts(value, target as string)
        : Number(value) - Number(target);
    return order < 0 ? below : order > 0 ? above : equal;
  };
  return { ...numbers, test };
}

export interface Condition {
  range: Range;
  criterion: Criterion;
}

/** A cell, counted column after column, meets every condition where its score is `full`. */
export interface Matches {
  height: number;
  scores: Int8Array;
  full: number;
}

function scoreNumbers(
  values: Float64Array,
  { pivot, below, equal, above }: NonNullable<Criterion["numbers"]>,
  scores: Int8Array,
  ofEmpty: number,
): void {
  const [ofBelow, ofEqual, ofAbove] = [+below - ofEmpty, +equal - ofEmpty, +above - ofEmpty];
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    // Without branches: unsorted data would make them unpredictable.
    scores[index]! +=
      +(value < pivot) * ofBelow + +(value === pivot) * ofEqual + +(value > pivot) * ofAbove;
  }
}

/**
 * Tests the first `height` by `width` cells of each range. A criterion scores 0 for an empty cell,
 * and 1 more or less where a cell fares better or worse, so rows in no run need no visit.
 */
export function matchesOf(
  conditions: readonly Condition[],
  height: number,
  width: number,
  budget: Budget,
): Matches {
  checkArraySize((height * width) / 8);
  budget.spend(height * width);
  const scores = new Int8Array(height * width);
  let full = 0;
  for (const { range, criterion } of conditions) {
    const ofEmpty = Number(criterion.test(null));
    full += 1 - ofEmpty;
    someRun(range, budget, (run, row, column) => {
      const part = scores.subarray(column * height + row);
      if (run.kind === "numbers" && criterion.numbers) {
        scoreNumbers(run.values, criterion.numbers, part, ofEmpty);
        return false;
      }
      const length = lengthOf(run);
      budget.spend(length * (run.kind === "values" ? costs.text : 2));
      const scoreAt = readerOf(run, budget, (value) => Number(criterion.test(value)) - ofEmpty);
      for (let index = 0; index < length; index++) part[index]! += scoreAt(index);
      return false;
    });
  }
  return { height, scores, full };
}
