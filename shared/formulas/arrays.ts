import type { Position } from "./addresses.ts";
import { costs } from "./costs.ts";
import type { Budget } from "./host.ts";
import { arrayOf, ArrayValue, Range, Union, type Operand } from "./ranges.ts";
import { cellsOf, checkArraySize, isOneValue } from "./scan.ts";
import { NA, VALUE, type Value } from "./values.ts";

/** One value for an operand: an array's first, or the cell of a range in line with `here`. */
export function intersected(operand: Operand, here: Position): Value {
  if (!(operand instanceof Range)) return operand instanceof Union ? VALUE : operand;
  if (operand instanceof ArrayValue) return operand.at(0, 0);
  const { grid, top, left, bottom, right } = operand;
  const row = top === bottom ? top : here.row;
  const column = left === right ? left : here.column;
  const isInside = row >= top && row <= bottom && column >= left && column <= right;
  return isInside ? grid.cell(row, column) : VALUE;
}

/** Whether an operand is computed cell by cell where one value is wanted. */
export const isSpread = (operand: Operand, spreadsRanges: boolean): operand is Range =>
  operand instanceof (spreadsRanges ? Range : ArrayValue) && !isOneValue(operand);

type CellReader = (row: number, column: number) => Value;

/** A single row or column repeats. Past the end of a larger array there is only #N/A. */
function stretched(source: Value | Range, budget: Budget): CellReader {
  if (!(source instanceof Range)) return () => source;
  const { height, width } = source;
  const cells = cellsOf(source, budget);
  return (row, column) => {
    const [down, across] = [height === 1 ? 0 : row, width === 1 ? 0 : column];
    return down < height && across < width ? cells[across * height + down]! : NA;
  };
}

/** Computes an array from the matching cells of several, at `steps` for each of its cells. */
export function spread(
  sources: readonly (Value | Range)[],
  budget: Budget,
  steps: number,
  compute: (values: readonly Value[]) => Value,
): ArrayValue {
  const ranges = sources.filter((source) => source instanceof Range);
  const height = Math.max(...ranges.map((range) => range.height));
  const width = Math.max(...ranges.map((range) => range.width));
  checkArraySize(height * width);
  budget.spend(height * width * (steps + sources.length * costs.node));

  const readers = sources.map((source) => stretched(source, budget));
  const values = new Array<Value>(sources.length);
  const cells = new Array<Value>(height * width);
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      for (let index = 0; index < readers.length; index++) {
        values[index] = readers[index]!(row, column);
      }
      cells[column * height + row] = compute(values);
    }
  }
  return arrayOf(height, cells);
}
