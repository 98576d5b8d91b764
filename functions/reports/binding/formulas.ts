import type { FormulaValue } from "#shared/api/names.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { Calculator } from "../../formulas/calculator.ts";
import { enterFormula } from "../../formulas/entering.ts";
import { caveatOf } from "../../formulas/faults.ts";
import { A1 } from "../../formulas/locating.ts";
import { describeOutcome, outcomeOf } from "../../formulas/outcomes.ts";
import type { Context } from "./context.ts";

/** One for the report, so that its formulas share one allowance of work. */
export const calculatorOf = ({ memos, workbook }: Context): Promise<Calculator> =>
  memos.named("calculator", () => Calculator.open(workbook));

/** Inside a repeat, a formula stands in the current row, so `[@price]` is that row's. */
export async function formulaValue(formula: string, context: Context): Promise<FormulaValue> {
  context.work.spend("formulas");
  const calculator = await calculatorOf(context);
  const { book } = calculator;
  const item = context.items.at(-1);
  const sheet = item?.sheet.number ?? null;
  const at = item ? { ...A1, row: book.pageOf(item.sheet).rows.rowOf(item.id)! } : A1;

  const tree = enterFormula(book, formula, { kind: "free", sheet, at });
  const source = calculator.freeSource(tree, sheet);
  const outcome = await calculator.run(() => {
    calculator.budget.own = 0;
    return outcomeOf(source, at, 1);
  });
  const { value, error, problem } = describeOutcome(
    outcome,
    caveatOf(context.workbook, { tree }, sheet),
  );
  if (Array.isArray(value)) {
    const detail = `${quote(formula)} covers several cells. Give one value, such as their sum, or use a region.`;
    throw new Problem(422, "not-one-value", detail);
  }
  if (error) {
    const detail = `${quote(formula)} gives ${String(value)}. ${problem?.detail ?? ""}`;
    context.warnings.add("formula-error", detail.trim());
  }
  return value;
}
