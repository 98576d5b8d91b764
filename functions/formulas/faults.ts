// Why a formula was not computed.
import type { FormulaProblem } from "#shared/api/names.ts";
import { traitsOf } from "#shared/formulas/traits.ts";
import { CALC, isError, REF, type ErrorValue } from "#shared/formulas/values.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { resolveName } from "./book.ts";
import { externalBook } from "./externals.ts";
import { inputsOf } from "./inputs.ts";
import type { StoredFormula } from "./stored.ts";

/** An error that says why. Errors are passed on as they are, so what depends on it says so too. */
export interface Fault extends ErrorValue {
  problem: FormulaProblem;
}

const MOST_STEPS_SHOWN = 50;

export const problemOf = (value: unknown): FormulaProblem | undefined =>
  isError(value) ? (value as Partial<Fault>).problem : undefined;

export function cycleFault(length: number, labelOf: (step: number) => string): Fault {
  const path = Array.from({ length: Math.min(length, MOST_STEPS_SHOWN) }, (_, at) => labelOf(at));
  if (length > path.length) path.push(`${formatCount(length - path.length)} more`);
  path.push(path[0]!);
  const detail = `These formulas form a cycle: ${path.join(" → ")}. Change one of them.`;
  return { ...REF, problem: { code: "cycle", detail, path } };
}

export const workFault = (detail: string): Fault => ({
  ...CALC,
  problem: { code: "too-much-work", detail },
});

/** What can be said of a formula without computing it. */
export interface Caveat {
  problem: FormulaProblem;
  /** If not, the result that it came with stands in. */
  isComputable: boolean;
}

const unsupported = (fault: string): Caveat => ({
  problem: { code: "unsupported", detail: `${fault} A result that came with a file is kept.` },
  isComputable: false,
});

const TOO_MUCH_WORK: Caveat = {
  problem: {
    code: "too-much-work",
    detail: "The formula is too much work for this many rows. The file's results are kept.",
  },
  isComputable: false,
};

/** Looks through the names that the formula uses too. */
export function caveatOf(
  workbook: WorkbookState,
  formula: StoredFormula,
  home: number | null,
): Caveat | undefined {
  if (formula.isTooMuchWork) return TOO_MUCH_WORK;
  const homes = new Map([[formula, home]]);
  let external: Caveat | undefined;
  for (const [each, scope] of homes) {
    if (typeof each.tree === "string") return unsupported("The formula cannot be read here.");
    const [missing] = traitsOf(each.tree).unsupported;
    if (missing) return unsupported(`The function ${missing} is not supported.`);

    for (const to of inputsOf(each).references) {
      const name = to.kind === "name" && resolveName(workbook, to, scope);
      if (name) homes.set(name.formula, name.scope);
      if (to.kind !== "external" || external?.isComputable === false) continue;
      const detail = `It refers to ${quote(to.written.workbook)}, which is never fetched. The last known values are used.`;
      const isComputable = externalBook(workbook, to.written)?.operand(to.written) !== undefined;
      external = { problem: { code: "external", detail }, isComputable };
    }
  }
  return external;
}
