import { evaluationSchema, resultSchema, type Evaluation } from "#shared/api/names.ts";
import { queryRoute, readRoute } from "../http/define.ts";
import type { Reply } from "../http/route.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { Calculator } from "./calculator.ts";
import { enterFormula, requireAddress } from "./entering.ts";
import { caveatOf } from "./faults.ts";
import { describeOutcome, outcomeOf } from "./outcomes.ts";

async function evaluate(workbook: WorkbookState, asked: Evaluation): Promise<Reply> {
  const at = requireAddress(asked.ref ?? "A1", 422);
  const sheet = asked.sheet ? requireSheet(workbook, asked.sheet, 422).number : null;
  const calculator = await Calculator.open(workbook);
  const tree = enterFormula(calculator.book, asked.formula, { kind: "free", sheet, at }, asked);
  const source = calculator.freeSource(tree, sheet);
  const outcome = await calculator.run(() => outcomeOf(source, at));
  return { json: describeOutcome(outcome, caveatOf(workbook, { tree }, sheet)) };
}

const shared = {
  path: "/workbooks/{workbook}/evaluate",
  access: "anyone",
  heavy: true,
  response: { status: 200, schema: resultSchema },
} as const;

export const evaluateRoutes = [
  queryRoute(
    {
      ...shared,
      name: "evaluate",
      summary: "Compute a formula; it changes nothing",
      body: evaluationSchema,
    },
    ({ workbook, body }) => evaluate(workbook, body),
  ),
  readRoute(
    {
      ...shared,
      name: "getEvaluation",
      summary: "Compute a formula, as a read that caches may keep",
      query: evaluationSchema.strip(),
    },
    ({ workbook, query }) => evaluate(workbook, query),
  ),
];
