import { costs } from "./costs.ts";
import type { Matches } from "./criteria.ts";
import type { Budget } from "./host.ts";
import type { Range } from "./ranges.ts";
import { lengthOf, readerOf, someRun } from "./scan.ts";
import type { ErrorValue, Value } from "./values.ts";

/** What SUM, COUNT, AVERAGE, MIN and MAX need to know of some cells, found in one pass. */
export class Tally {
  sum = 0;
  /** Of numbers. */
  count = 0;
  /** Of texts, truth values and errors. */
  others = 0;
  min = Infinity;
  max = -Infinity;
  error: ErrorValue | undefined;

  add(value: Value): void {
    if (typeof value === "number") {
      this.sum += value;
      this.count++;
      if (value < this.min) this.min = value;
      if (value > this.max) this.max = value;
    } else if (value !== null) {
      this.others++;
      if (typeof value === "object") this.error ??= value;
    }
  }

  merge(other: Tally): this {
    this.sum += other.sum;
    this.count += other.count;
    this.others += other.others;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
    this.error ??= other.error;
    return this;
  }

  /** Adds the range's cells, or with `matches` only those that met the conditions. */
  addRange(range: Range, budget: Budget, matches?: Matches): this {
    const full = matches?.full ?? 0;
    someRun(range, budget, (run, row, column) => {
      const scores = matches?.scores.subarray(column * matches.height + row);
      if (run.kind === "numbers") {
        this.addNumbers(run.values, scores, full);
        return false;
      }
      const length = lengthOf(run);
      if (run.kind === "coded") budget.spend(length * costs.node);
      const valueAt = readerOf(run, budget, (value) => value);
      for (let index = 0; index < length; index++) {
        if (!scores || scores[index] === full) this.add(valueAt(index));
      }
      return false;
    });
    return this;
  }

  private addNumbers(values: Float64Array, scores: Int8Array | undefined, full: number): void {
    let { sum, count, min, max } = this;
    for (let index = 0; index < values.length; index++) {
      const value = values[index]!;
      if (Number.isNaN(value) || (scores !== undefined && scores[index] !== full)) continue;
      sum += value;
      count++;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    Object.assign(this, { sum, count, min, max });
  }
}
