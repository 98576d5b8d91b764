import { formatCount } from "../wording.ts";
import { ARRAY_CELLS, costs } from "./costs.ts";
import { tooMuchWork, type Budget } from "./host.ts";
import { Range, Union, type Operand, type Run } from "./ranges.ts";
import type { Value } from "./values.ts";

/** Up to this height, reading cell by cell is quicker than asking for runs. */
const SHORT = 4;

export const isOneValue = (range: Range): boolean =>
  range.top === range.bottom && range.left === range.right;

export const isSameRange = (a: Range, b: Range): boolean =>
  a.grid === b.grid &&
  a.top === b.top &&
  a.left === b.left &&
  a.bottom === b.bottom &&
  a.right === b.right;

/** The ranges of an operand. A plain value has none. */
export const rangesOf = (operand: Operand): readonly Range[] =>
  operand instanceof Range ? [operand] : operand instanceof Union ? operand.ranges : [];

export const isValue = (operand: Operand): operand is Value =>
  !(operand instanceof Range || operand instanceof Union);

/** How many of the range's rows lie within its grid. The rest are empty. */
export const usedHeight = ({ grid, top, bottom }: Range): number =>
  Math.max(0, Math.min(bottom + 1, grid.height) - top);

export const usedWidth = ({ grid, left, right }: Range): number =>
  Math.max(0, Math.min(right + 1, grid.width) - left);

export function checkArraySize(cells: number): void {
  if (cells > ARRAY_CELLS) throw tooMuchWork(`${formatCount(ARRAY_CELLS)} cells in an array`);
}

/** Visits the runs of each column in turn, until `visit` returns true. Offsets are the range's. */
export function someRun(
  range: Range,
  budget: Budget,
  visit: (run: Run, row: number, column: number) => boolean,
): boolean {
  const { grid, top, left } = range;
  const height = usedHeight(range);
  const width = height === 0 ? 0 : usedWidth(range);
  for (let column = 0; column < width; column++) {
    if (height <= SHORT) {
      budget.spend(costs.call + height * costs.cell);
      const values: Value[] = [];
      for (let row = 0; row < height; row++) values.push(range.at(row, column));
      if (visit({ kind: "values", row: top, values }, 0, column)) return true;
      continue;
    }
    for (const run of grid.runs(left + column, top, top + height - 1)) {
      const steps = lengthOf(run) * (run.kind === "values" ? costs.cell : 1);
      budget.spend(costs.call + steps);
      if (visit(run, run.row - top, column)) return true;
    }
  }
  return false;
}

export const lengthOf = (run: Run): number =>
  (run.kind === "coded" ? run.codes : run.values).length;

/** Gives `read` of the run's cell at an index. A coded run is read once for each entry. */
export function readerOf<T>(run: Run, budget: Budget, read: (value: Value) => T) {
  if (run.kind === "values") return (index: number) => read(run.values[index]!);
  if (run.kind === "numbers") {
    return (index: number) => read(Number.isNaN(run.values[index]) ? null : run.values[index]!);
  }
  const { codes, entries } = run;
  const known = entries <= codes.length * 8 ? new Array<T | undefined>(entries) : [];
  const learn = (code: number) => {
    budget.spend(costs.text);
    return read(run.entry(code));
  };
  return (index: number): T => {
    const code = codes[index]!;
    const result = known[code];
    return result === undefined ? (known[code] = learn(code)) : result;
  };
}

/** Visits the cells that are not empty, column after column, until `visit` returns true. */
export function someCell(
  range: Range,
  budget: Budget,
  visit: (value: Exclude<Value, null>, row: number, column: number) => boolean,
): boolean {
  return someRun(range, budget, (run, row, column) => {
    const length = lengthOf(run);
    budget.spend(length * costs.cell);
    const valueAt = readerOf(run, budget, (value) => value);
    for (let index = 0; index < length; index++) {
      const value = valueAt(index);
      if (value !== null && visit(value, row + index, column)) return true;
    }
    return false;
  });
}

/** Every cell, column after column. */
export function cellsOf(range: Range, budget: Budget): Value[] {
  const { height, width } = range;
  checkArraySize(height * width);
  budget.spend(height * width * costs.node);
  const cells = new Array<Value>(height * width).fill(null);
  someCell(range, budget, (value, row, column) => {
    cells[column * height + row] = value;
    return false;
  });
  return cells;
}

/** Every cell in the order of reading, row after row. */
export function cellsAcross(range: Range, budget: Budget): Value[] {
  const { height, width } = range;
  const cells = cellsOf(range, budget);
  if (height === 1 || width === 1) return cells;
  return cells.map((_, index) => cells[(index % width) * height + Math.floor(index / width)]!);
}

/** The range without its rows and columns past the grid's end, though with at least one cell. */
export const usedPart = (range: Range): Range =>
  range.part(0, 0, usedHeight(range) || 1, usedWidth(range) || 1);
