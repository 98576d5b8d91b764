import { significant } from "./coerce.ts";

export type Plain = number | string | boolean;

const collator = new Intl.Collator("en", { sensitivity: "accent" });

/** Texts are equal if this is. */
export const folded = (text: string): string => text.toLowerCase();

/** Numbers that agree in 15 digits are equal, so 0.1+0.2=0.3. */
export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  const isClose = Math.abs(a - b) < Math.abs(a) * 1e-14;
  if (isClose && significant(a) === significant(b)) return 0;
  return a < b ? -1 : 1;
}

export function compareTexts(a: string, b: string): number {
  const [first, second] = [folded(a), folded(b)];
  if (first === second) return 0;
  return collator.compare(a, b) || (first < second ? -1 : 1);
}

const rankOf = (value: Plain) =>
  typeof value === "number" ? 0 : typeof value === "string" ? 1 : 2;

const emptyLike = (value: Plain | null) =>
  typeof value === "string" ? "" : typeof value === "boolean" ? false : 0;

/** Numbers come before texts, and texts before FALSE and TRUE. Empty is 0, "" or FALSE to suit. */
export function compare(left: Plain | null, right: Plain | null): number {
  const [a, b] = [left ?? emptyLike(right), right ?? emptyLike(left)];
  if (typeof a === "string" && typeof b === "string") return compareTexts(a, b);
  return rankOf(a) - rankOf(b) || compareNumbers(Number(a), Number(b));
}

export function isEqual(a: Plain | null, b: Plain | null): boolean {
  if (a === b) return true;
  if (typeof a === "string" && typeof b === "string") return folded(a) === folded(b);
  return (typeof a === typeof b || a === null || b === null) && compare(a, b) === 0;
}
