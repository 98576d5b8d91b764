import type { Grid, Range } from "./ranges.ts";
import { isSameRange } from "./scan.ts";

/** So that a formula whose range moves with its row cannot fill the memory. */
const MOST_RANGES = 256;

/** Something worked out from a range, such as an index, which all formulas of a host share. */
export class RangeMemory<T> {
  private readonly hosts = new WeakMap<object, WeakMap<Grid, Map<string, T>>>();

  constructor(private readonly blank: () => T) {}

  /** For one place in a formula, which mostly asks about the same range again. */
  opener(host: object): (range: Range) => T {
    let last: { range: Range; entry: T } | undefined;
    return (range) => {
      if (!last || !isSameRange(last.range, range)) last = { range, entry: this.open(host, range) };
      return last.entry;
    };
  }

  private open(host: object, { grid, top, left, bottom, right }: Range): T {
    const grids = this.hosts.get(host) ?? new WeakMap<Grid, Map<string, T>>();
    this.hosts.set(host, grids);
    const ranges = grids.get(grid) ?? new Map<string, T>();
    grids.set(grid, ranges);
    const key = `${top},${left},${bottom},${right}`;
    if (!ranges.has(key)) {
      if (ranges.size === MOST_RANGES) ranges.clear();
      ranges.set(key, this.blank());
    }
    return ranges.get(key)!;
  }
}
