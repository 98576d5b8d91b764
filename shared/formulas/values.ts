export const errorCodes = [
  "#NULL!",
  "#DIV/0!",
  "#VALUE!",
  "#REF!",
  "#NAME?",
  "#NUM!",
  "#N/A",
  "#SPILL!",
  "#CALC!",
] as const;

export type ErrorCode = (typeof errorCodes)[number];

/** One of Excel's error values. It is a result like any other, and plain JSON. */
export interface ErrorValue {
  readonly error: ErrorCode;
}

/** What a cell holds. Empty is `null`, a date is its serial number, and a number is finite. */
export type Value = number | string | boolean | null | ErrorValue;

export const NULL: ErrorValue = { error: "#NULL!" };
export const DIV0: ErrorValue = { error: "#DIV/0!" };
export const VALUE: ErrorValue = { error: "#VALUE!" };
export const REF: ErrorValue = { error: "#REF!" };
export const NAME: ErrorValue = { error: "#NAME?" };
export const NUM: ErrorValue = { error: "#NUM!" };
export const NA: ErrorValue = { error: "#N/A" };
export const CALC: ErrorValue = { error: "#CALC!" };

export const isError = (value: unknown): value is ErrorValue =>
  typeof value === "object" && value !== null && "error" in value;

/** The error value that is written as `text`, if there is one. */
export function errorNamed(text: string): ErrorValue | undefined {
  const error = errorCodes.find((code) => code === text.toUpperCase());
  return error && { error };
}
