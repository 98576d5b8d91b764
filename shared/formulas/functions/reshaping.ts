import { toBoolean } from "../coerce.ts";
import { compare, folded } from "../compare.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import { arrayOf, type Operand, type Range } from "../ranges.ts";
import { cellsAcross, cellsOf } from "../scan.ts";
import { CALC, isError, VALUE, type Value } from "../values.ts";
import { cells, range, skippable, truth, whole, working, type Family } from "./define.ts";

/** An array as its rows, or as its columns. */
class Lines {
  readonly count: number;
  readonly length: number;
  private readonly cells: Value[];

  constructor(
    array: Range,
    private readonly areColumns: boolean,
    budget: Budget,
  ) {
    this.count = areColumns ? array.width : array.height;
    this.length = areColumns ? array.height : array.width;
    this.cells = (areColumns ? cellsOf : cellsAcross)(array, budget);
  }

  indexes(): number[] {
    return Array.from({ length: this.count }, (_, index) => index);
  }

  at(line: number, place: number): Value {
    return this.cells[line * this.length + place] ?? null;
  }

  line(line: number): Value[] {
    return this.cells.slice(line * this.length, (line + 1) * this.length);
  }

  /** The array of these lines. There is no empty array, only #CALC!. */
  pick(lines: number[]): Operand {
    if (lines.length === 0) return CALC;
    if (this.areColumns)
      return arrayOf(
        this.length,
        lines.flatMap((line) => this.line(line)),
      );
    const places = Array.from({ length: this.length }, (_, place) => place);
    return arrayOf(
      lines.length,
      places.flatMap((place) => lines.map((line) => this.at(line, place))),
    );
  }
}

/** Errors, then empty cells, come last whichever way the rest is sorted. */
function sortOrder(a: Value, b: Value, direction: number): number {
  if (a !== null && b !== null && !isError(a) && !isError(b)) return compare(a, b) * direction;
  const lateness = (value: Value) => (value === null ? 2 : Number(isError(value)));
  return lateness(a) - lateness(b);
}

const givesRange = { givesRange: true };

export const reshaping: Family = {
  FILTER: working(
    [range, range, skippable(cells)],
    ({ budget }) =>
      (array, keep, fallback = CALC) => {
        const byRow = keep.width === 1 && keep.height === array.height;
        if (!byRow && (keep.height > 1 || keep.width !== array.width)) return VALUE;
        const tests = cellsOf(keep, budget).map((value) => toBoolean(value));
        const error = tests.find(isError);
        if (error) return error;
        const lines = new Lines(array, !byRow, budget);
        const kept = lines.indexes().filter((line) => tests[line]);
        return kept.length > 0 ? lines.pick(kept) : fallback;
      },
    givesRange,
  ),
  SORT: working(
    [range, skippable(whole), skippable(whole), truth],
    ({ budget }) =>
      (array, by = 1, direction = 1, byColumn = false) => {
        const lines = new Lines(array, byColumn, budget);
        if (by < 1 || by > lines.length || Math.abs(direction) !== 1) return VALUE;
        budget.spend(lines.count * Math.log2(lines.count) * costs.call);
        const order = (a: number, b: number) =>
          sortOrder(lines.at(a, by - 1), lines.at(b, by - 1), direction);
        return lines.pick(lines.indexes().sort(order));
      },
    givesRange,
  ),
  TRANSPOSE: working(
    [range],
    ({ budget }) =>
      (array) =>
        arrayOf(array.width, cellsAcross(array, budget)),
    givesRange,
  ),
  UNIQUE: working(
    [range, truth, truth],
    ({ budget }) =>
      (array, byColumn = false, onlyOnce = false) => {
        budget.spend(array.height * array.width * costs.indexed * 2);
        const lines = new Lines(array, byColumn, budget);
        const seen = new Map<string, { line: number; isRepeated: boolean }>();
        for (const line of lines.indexes()) {
          const key = folded(JSON.stringify(lines.line(line)));
          const first = seen.get(key);
          if (first) first.isRepeated = true;
          else seen.set(key, { line, isRepeated: false });
        }
        const kept = [...seen.values()].filter(({ isRepeated }) => !(onlyOnce && isRepeated));
        return lines.pick(kept.map(({ line }) => line));
      },
    givesRange,
  ),
};
