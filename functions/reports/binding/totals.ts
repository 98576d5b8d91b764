// The measures of queries/measures.ts, of cells at hand. Those scan the sheet, which a table of
// details cannot do for each of its masters.
import type { SummaryMeasure } from "#shared/grid-limits.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { fromScalar, isFlagged, toScalar, type ScalarType } from "#shared/values/scalars.ts";

/** Keeps what rounding drops, so that a total is the one that the grid shows. */
function sumOf(values: Float64Array): number {
  let [sum, dropped] = [0, 0];
  for (const value of values) {
    const next = sum + value;
    const added = next - sum;
    dropped += sum - (next - added) + (value - added);
    sum = next;
  }
  return sum + dropped;
}

/** Leaves out empty and flagged cells. Of no values, a count is 0 and the rest are null. */
export function totalOf(measure: SummaryMeasure, cells: readonly Cell[], type: ColumnType): Cell {
  const filled = cells.filter((cell) => cell !== null && !isFlagged(cell, type));
  if (measure === "count") return filled.length;
  if (measure === "distinct") return new Set(filled).size;
  if (filled.length === 0) return null;

  const values = Float64Array.from(filled, (cell) => toScalar(cell, type as ScalarType));
  if (measure === "sum") return sumOf(values);
  if (measure === "mean") return sumOf(values) / values.length;

  values.sort();
  const last = values.length - 1;
  const cell = fromScalar(
    values[{ min: 0, max: last, median: last >>> 1 }[measure]]!,
    type as ScalarType,
  );
  const isBetween = measure === "median" && typeof cell === "number";
  return isBetween ? cell / 2 + values[values.length >>> 1]! / 2 : cell;
}
