// Judges the work of a whole formula column by some of its rows, so that a refusal is quick.
import type { Value } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import type { Page } from "./book.ts";
import type { Calculator } from "./calculator.ts";
import type { ColumnValues } from "./column-values.ts";
import { tooMuchWorkInAll } from "./run.ts";
import type { Key } from "./stored.ts";

export const SAMPLE_ROWS = 41;
/** A formula may be slow only until it has met each of a few values. It gets this long to show it. */
const PATIENCE_STEPS = 100_000_000;
/** Enough for a lookup to have earned its index. */
const SLOW_IN_A_ROW = 10;
/** Enough where nothing that is indexed or remembered can make the formula quicker. */
const HOPELESS_IN_A_ROW = 2;

/** Without the work of the cells that it reads. */
function costOf({ budget }: Calculator, values: ColumnValues, row: number): number {
  budget.own = 0;
  try {
    values.compute(row);
  } catch (error) {
    if (!(error instanceof Problem) || budget.total > limits.calculationSteps) throw error;
  }
  return budget.own;
}

/**
 * Computes rows from all over the table, and measures the row after each, since a running total
 * is cheap only there. Early rows also pay for what all share, so a slow round gets another.
 * @throws {Problem} where all the rows would pass the limit of work.
 */
export async function tryColumn(
  calculator: Calculator,
  page: Page,
  column: Key,
  onResult?: (result: Value, label: string) => void,
): Promise<void> {
  const { rows, sheet } = page;
  const values = calculator.values(page).column(page.columns.indexOf(column)!);
  const count = Math.min(SAMPLE_ROWS, sheet.rowCount);
  const spacing = sheet.rowCount / count;
  const isTooMuch = (steps: number, times: number) => steps * times > limits.calculationSteps;
  const rowAt = (rank: number) => {
    const row = rank < sheet.rowCount ? rows.rowOfRank(rank) : undefined;
    return row !== undefined && values.formulaAt(row) === values.column!.calculation ? row : -1;
  };

  const staysSlow = (row: number) => {
    const { scansBeforeIndex } = calculator.budget;
    const isSlowAgain = isTooMuch(costOf(calculator, values, row), sheet.rowCount);
    return isSlowAgain && calculator.budget.scansBeforeIndex === scansBeforeIndex;
  };

  let [spent, slowInARow] = [0, 0];
  for (let offset = 0; offset < spacing; offset += 2) {
    // Kept outside the run, which starts again after every load.
    let [nth, round] = [0, 0];
    await calculator.run(() => {
      for (; nth < count; nth++) {
        const rank = Math.floor(nth * spacing) + offset;
        const [row, next] = [rowAt(rank), rowAt(rank + 1)];
        if (row < 0) continue;
        const result = values.cell(row);
        const cost = next < 0 ? 0 : costOf(calculator, values, next);
        if (offset === 0) onResult?.(result, values.label(row));
        round += cost;
        spent += cost;
        slowInARow = isTooMuch(cost, sheet.rowCount) ? slowInARow + 1 : 0;
        const isSlow = slowInARow >= SLOW_IN_A_ROW || (offset > 0 && isTooMuch(round, spacing));
        if (isSlow && spent > PATIENCE_STEPS) throw tooMuchWorkInAll();
        if (slowInARow === HOPELESS_IN_A_ROW && isTooMuch(round, spacing) && staysSlow(row)) {
          throw tooMuchWorkInAll();
        }
      }
    });
    if (!isTooMuch(round, spacing)) return;
  }
}
