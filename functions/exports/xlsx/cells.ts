import { isError, type Value } from "#shared/formulas/values.ts";
import { startsLikeFormula } from "../cell-text.ts";
import { xmlText } from "../xml-text.ts";
import { withCodes } from "./markup.ts";
import { QUOTED_STYLE } from "./styles.ts";

export const MAX_CELL_LENGTH = 32_767;

/** A file cannot hold these without metadata about dynamic arrays. */
const NEWER_ERRORS = ["#SPILL!", "#CALC!"];

/** The `t` of a cell and its `<v>`. A text has this form only as a formula's result. */
export function typedValue(value: Value): [type: string, stored: string] {
  if (typeof value === "number") return ["", `<v>${value}</v>`];
  if (typeof value === "boolean") return [' t="b"', `<v>${Number(value)}</v>`];
  if (isError(value)) {
    return [' t="e"', `<v>${NEWER_ERRORS.includes(value.error) ? "#VALUE!" : value.error}</v>`];
  }
  const text = value ?? "";
  const tag = /^\s|\s$/.test(text) ? '<v xml:space="preserve">' : "<v>";
  return [' t="str"', `${tag}${xmlText(withCodes(text))}</v>`];
}

/** Inline, because a table of shared strings would have to be held in memory to the end. */
export function textCell(reference: string, text: string, style: number): string {
  const styled = style === 0 ? "" : ` s="${style}"`;
  const tag = /^\s|\s$|\n/.test(text) ? '<t xml:space="preserve">' : "<t>";
  return `<c r="${reference}"${styled} t="inlineStr"><is>${tag}${xmlText(withCodes(text))}</t></is></c>`;
}

/** `formula` is the cell's `<f>`, or nothing. Only that ever makes a cell a formula. */
export function cellXml(reference: string, value: Value, style: number, formula = ""): string {
  if (formula === "" && value === null) return "";
  if (formula === "" && typeof value === "string") {
    return textCell(reference, value, startsLikeFormula(value) ? QUOTED_STYLE : style);
  }
  const [type, stored] = typedValue(value);
  return `<c r="${reference}" s="${style}"${type}>${formula}${stored}</c>`;
}
