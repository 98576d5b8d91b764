import type { FormulaProblem, FormulaResult, FormulaValue } from "#shared/api/names.ts";

const MOST_SHOWN = 6;

const errorMeanings: Record<string, string> = {
  "#DIV/0!": "Something is divided by zero, or by an empty cell.",
  "#N/A": "A value that was looked up is not there.",
  "#NAME?": "A name or a function is not known.",
  "#NULL!": "Two ranges have no cell in common.",
  "#NUM!": "A number is out of range for its function.",
  "#REF!": "It refers to cells that are not there.",
  "#VALUE!": "A value is of the wrong kind, such as text in a sum.",
};

export const meaningOfError = (value: unknown): string | undefined =>
  typeof value === "string" && Object.hasOwn(errorMeanings, value)
    ? errorMeanings[value]
    : undefined;

export function describeProblem({ detail, path = [] }: FormulaProblem): string {
  return path.every((step) => detail.includes(step)) ? detail : `${detail} ${path.join(" → ")}`;
}

export function valueText(value: FormulaValue): string {
  if (typeof value === "number") return value.toLocaleString([], { maximumSignificantDigits: 12 });
  return typeof value === "boolean" ? String(value).toUpperCase() : (value ?? "");
}

/** One value, or the first of several. */
export function resultText({ value, size }: FormulaResult): string {
  if (!Array.isArray(value)) return value === null ? "Empty" : valueText(value);
  const filled = value.flat().filter((each) => each !== null);
  const shown = filled.slice(0, MOST_SHOWN).map(valueText);
  const hasMore = filled.length > MOST_SHOWN || (size?.rows ?? 0) > value.length;
  return [...shown, ...(hasMore ? ["…"] : [])].join("; ") || "Empty";
}

/** Why a result is an error, or was not computed. */
export const reasonOf = ({ value, error, problem }: FormulaResult): string | undefined =>
  problem ? describeProblem(problem) : error ? meaningOfError(value) : undefined;
