import type { DefinedName, FormulaResult, Place } from "#shared/api/names.ts";
import { isOneCell, printArea, type Area } from "#shared/formulas/addresses.ts";
import { bareReferences } from "#shared/formulas/tree.ts";
import { Problem } from "#shared/problem.ts";
import type { Book, Page } from "./book.ts";
import type { Calculator } from "./calculator.ts";
import { caveatOf, workFault } from "./faults.ts";
import { inputsOf } from "./inputs.ts";
import { A1, locateArea } from "./locating.ts";
import { describeOutcome, outcomeOf, type Outcome } from "./outcomes.ts";
import type { NameState } from "./stored.ts";
import { nameLabel, Writer } from "./writing.ts";

/** Enough of a region to know it by. */
const CELLS_SHOWN = 20;

/** Absent unless the formula is nothing but references to cells that exist in this workbook. */
function areasOf(book: Book, { formula: { tree } }: NameState) {
  const references = typeof tree === "string" ? undefined : bareReferences(tree);
  const areas: { page: Page; area: Area }[] = [];
  for (const to of references ?? []) {
    if (to.kind !== "area" || to.lastSheet !== undefined) return undefined;
    const page = book.page(to.sheet);
    const area = page && locateArea(page, to, A1);
    if (!area) return undefined;
    areas.push({ page, area });
  }
  return references && areas;
}

const placeOf = ({ page, area }: { page: Page; area: Area }): Place => ({
  sheet: page.sheet.id,
  ref: printArea(area)
    .replaceAll("$", "")
    .split(":", isOneCell(area) ? 1 : 2)
    .join(":"),
});

export function describeName(book: Book, name: NameState): DefinedName {
  const { id, scope, formula } = name;
  const areas = areasOf(book, name);
  const only = areas?.length === 1 ? areas[0] : undefined;
  return {
    id,
    name: name.name,
    scope: scope === null ? null : book.page(scope)!.sheet.id,
    formula: new Writer(book).text(formula, { ...A1, sheet: scope }),
    comment: name.comment ?? null,
    simple: areas !== undefined,
    cell: only && isOneCell(only.area) ? placeOf(only) : null,
    region: only && !isOneCell(only.area) ? placeOf(only) : null,
    regions: areas && !only ? areas.map(placeOf) : null,
    text: nameLabel(book, name),
    external: inputsOf(formula).references.some(({ kind }) => kind === "external"),
  };
}

/** As seen from A1. All the names share one allowance of work. */
export async function nameOutcomes(calculator: Calculator, names: readonly NameState[]) {
  const outcomes: Outcome[] = [];
  await calculator.run(() => {
    for (const name of names.slice(outcomes.length)) {
      calculator.budget.own = 0;
      try {
        outcomes.push(outcomeOf(calculator.nameSource(name), A1, CELLS_SHOWN));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        outcomes.push(workFault(error.detail));
      }
    }
  });
  return outcomes;
}

export async function nameResults(
  calculator: Calculator,
  names: readonly NameState[],
): Promise<FormulaResult[]> {
  const { workbook } = calculator.book;
  return (await nameOutcomes(calculator, names)).map((outcome, index) =>
    describeOutcome(outcome, caveatOf(workbook, names[index]!.formula, names[index]!.scope)),
  );
}
