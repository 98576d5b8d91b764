import { indexesBy } from "../column-index.ts";
import { compare, folded, type Plain } from "../compare.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import type { Range } from "../ranges.ts";
import { lengthOf, readerOf, someCell, someRun, usedHeight, usedWidth } from "../scan.ts";
import { isError, type Value } from "../values.ts";
import { hasWildcards, Pattern } from "../wildcards.ts";
import type { Context } from "./define.ts";

// Ways to find a value in a list, which is one row or one column. Each gives -1 for none.

const keyOf = (value: Plain) => (typeof value === "string" ? folded(value) : value);
const indexes = indexesBy(keyOf);

export interface ExactSearch {
  wildcards: boolean;
  backward: boolean;
}

function scanFor(list: Range, wanted: Plain, search: ExactSearch, budget: Budget): number {
  const key = keyOf(wanted);
  const pattern = search.wildcards && new Pattern(wanted as string, budget);
  const test = (value: Value) =>
    typeof value !== "string"
      ? value === key
      : pattern
        ? pattern.matches(value)
        : folded(value) === key;

  let found = -1;
  someRun(list, budget, (run, row, column) => {
    let index = -1;
    if (run.kind === "numbers") {
      if (typeof key !== "number") return false;
      index = search.backward ? run.values.lastIndexOf(key) : run.values.indexOf(key);
    } else {
      const passes = readerOf(run, budget, test);
      const length = lengthOf(run);
      for (let at = 0; at < length && (index < 0 || search.backward); at++) {
        if (passes(at)) index = at;
      }
    }
    if (index >= 0) found = row + column + index;
    return found >= 0 && !search.backward;
  });
  return found;
}

/** Scans a column at first, and goes by an index once it has been searched often. */
export function exactFinder(context: Context) {
  const indexOf = indexes(context);
  return (list: Range, wanted: Plain, { wildcards, backward }: ExactSearch): number => {
    const isPattern = wildcards && typeof wanted === "string" && hasWildcards(wanted);
    const index = isPattern ? undefined : indexOf(list);
    if (!index) return scanFor(list, wanted, { wildcards: isPattern, backward }, context.budget);
    return backward ? index.last(keyOf(wanted)) : index.first(keyOf(wanted));
  };
}

export const itemAt = (list: Range, index: number): Value =>
  list.width === 1 ? list.at(index, 0) : list.at(0, index);

/**
 * The last item for which `holds` its order against the wanted value, found by halving. As in
 * Excel, empty cells and values of another type are stepped over.
 */
export function lastWhere(
  list: Range,
  wanted: Plain,
  holds: (order: number) => boolean,
  budget: Budget,
): number {
  let [low, high] = [0, (list.width === 1 ? usedHeight(list) : usedWidth(list)) - 1];
  let found = -1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    let probe = middle;
    let item = itemAt(list, probe);
    while (typeof item !== typeof wanted && probe < high) item = itemAt(list, ++probe);
    budget.spend((probe - middle + 1) * (typeof item === "string" ? costs.text : costs.cell));
    if (typeof item === typeof wanted && holds(compare(item as Plain, wanted))) {
      found = probe;
      low = probe + 1;
    } else {
      high = middle - 1;
    }
  }
  return found;
}

/** In any order, the nearest item on one side: below for a `side` of -1, and above for 1. */
export function nearest(
  list: Range,
  wanted: Plain,
  side: number,
  backward: boolean,
  budget: Budget,
): number {
  let best: Plain | undefined;
  let found = -1;
  someCell(list, budget, (item, row, column) => {
    if (typeof item === "string") budget.spend(costs.text * 2);
    if (isError(item) || compare(item, wanted) * side < 0) return false;
    const order = best === undefined ? -1 : compare(item, best) * side;
    if (order < 0 || (order === 0 && backward)) [best, found] = [item, row + column];
    return false;
  });
  return found;
}
