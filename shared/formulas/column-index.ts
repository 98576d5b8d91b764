import { costs } from "./costs.ts";
import type { Plain } from "./compare.ts";
import type { Budget } from "./host.ts";
import { RangeMemory } from "./memory.ts";
import type { Range } from "./ranges.ts";
import { lengthOf, readerOf, someRun, usedHeight } from "./scan.ts";
import { isError } from "./values.ts";

/** An index costs as much as many scans, so a column gets one only once it has had a few. */
const SCANS_BEFORE_INDEX = 12;
const SHORTEST_INDEXED = 8;

/** The rows of one column by their value, as chains that run upward. */
export class ColumnIndex {
  private readonly lastRows = new Map<Plain, number>();
  private readonly previous: Int32Array;
  private readonly firstRows: Int32Array;

  constructor(column: Range, budget: Budget, keyOf: (value: Plain) => Plain) {
    const height = usedHeight(column);
    budget.spend(height * costs.indexed);
    this.previous = new Int32Array(height);
    this.firstRows = new Int32Array(height);
    someRun(column, budget, (run, top) => {
      const keyAt = readerOf(run, budget, (v) => (v === null || isError(v) ? null : keyOf(v)));
      for (let index = 0; index < lengthOf(run); index++) {
        const key = keyAt(index);
        if (key !== null) this.add(key, top + index);
      }
      return false;
    });
  }

  private add(key: Plain, row: number): void {
    const before = this.last(key);
    this.previous[row] = before;
    this.firstRows[row] = before < 0 ? row : this.firstRows[before]!;
    this.lastRows.set(key, row);
  }

  /** -1 if no row has the key. */
  last(key: Plain): number {
    return this.lastRows.get(key) ?? -1;
  }

  first(key: Plain): number {
    return this.firstRows[this.last(key)] ?? -1;
  }

  /** In order, or `undefined` if there are more than `most`. */
  rows(key: Plain, most: number): number[] | undefined {
    const rows: number[] = [];
    for (let row = this.last(key); row >= 0; row = this.previous[row]!) {
      if (rows.push(row) > most) return undefined;
    }
    return rows.reverse();
  }
}

/** Indexes by one kind of key. The innermost function gives a column's, once it has earned one. */
export function indexesBy(keyOf: (value: Plain) => Plain) {
  const memory = new RangeMemory<{ scans: number; index?: ColumnIndex }>(() => ({ scans: 0 }));
  return (host: { budget: Budget }) => {
    const open = memory.opener(host);
    return (range: Range): ColumnIndex | undefined => {
      if (range.width > 1 || usedHeight(range) < SHORTEST_INDEXED) return undefined;
      const entry = open(range);
      if (++entry.scans <= SCANS_BEFORE_INDEX) {
        host.budget.scansBeforeIndex++;
        return undefined;
      }
      return (entry.index ??= new ColumnIndex(range, host.budget, keyOf));
    };
  };
}
