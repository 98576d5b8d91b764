// The result of a formula that stands in no cell.
import type { FormulaResult } from "#shared/api/names.ts";
import type { Position } from "#shared/formulas/addresses.ts";
import type { Source } from "#shared/formulas/host.ts";
import { Range, Union } from "#shared/formulas/ranges.ts";
import { isError, VALUE, type Value } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { problemOf, type Caveat } from "./faults.ts";
import { plainValue } from "./values.ts";

/** One value, or the first rows of several. */
export type Outcome = Value | { rows: Value[][]; size: { rows: number; columns: number } };

/** Runs inside a calculation. Of several cells it reads at most `most`, or else one row. */
export function outcomeOf(
  source: Source,
  here: Position,
  most: number = limits.windowCells,
): Outcome {
  const operand = source.operand(here);
  if (operand instanceof Union) return VALUE;
  if (!(operand instanceof Range)) return operand ?? 0;
  const { height, width, grid, top, left } = operand;
  if (height === 1 && width === 1) return operand.at(0, 0) ?? 0;

  const inUse = (count: number, used: number) => Math.max(1, Math.min(count, used));
  const columns = inUse(Math.min(width, most), grid.width - left);
  const length = inUse(Math.min(height, Math.floor(most / columns)), grid.height - top);
  const rows = Array.from({ length }, (_, row) =>
    Array.from({ length: columns }, (__, column) => operand.at(row, column)),
  );
  return { rows, size: { rows: height, columns: width } };
}

export function describeOutcome(outcome: Outcome, caveat?: Caveat): FormulaResult {
  const problem = problemOf(outcome) ?? caveat?.problem;
  if (typeof outcome === "object" && outcome && "rows" in outcome) {
    return { value: outcome.rows.map((row) => row.map(plainValue)), size: outcome.size, problem };
  }
  return { value: plainValue(outcome), error: isError(outcome) || undefined, problem };
}
