import type { Notation } from "#shared/api/names.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { Problem } from "#shared/problem.ts";
import { tokensOf } from "./spelling.ts";

export interface Fault {
  text: string;
  /** The character at fault, counted from 1. */
  position?: number;
}

export function faultOf({ detail, extra }: Problem): Fault {
  return { text: detail, ...(typeof extra.position === "number" && { position: extra.position }) };
}

/** Whether a refusal belongs beside the formula, rather than at the foot of its form. */
export const isAboutFormula = (error: unknown): error is Problem =>
  error instanceof Problem && error.code.includes("formula");

/** What a formula field holds. Several fields may show one draft. */
export class FormulaDraft {
  text = $state("");
  caret = $state(0);
  notation = $state.raw<Notation>({});
  fault = $state.raw<Fault>();

  /** @param mayBeValue Whether text without a leading `=` is a value, as in a cell. */
  constructor(
    text = "",
    private readonly mayBeValue = false,
  ) {
    this.write(text);
  }

  get isFormula(): boolean {
    return this.mayBeValue ? this.text.startsWith("=") : this.text.trim() !== "";
  }

  write(text: string, caret = text.length): void {
    this.text = text;
    this.caret = caret;
    this.fault = undefined;
  }

  replace(start: number, end: number, text: string): void {
    this.write(this.text.slice(0, start) + text + this.text.slice(end), start + text.length);
  }

  refuse(fault: Fault): void {
    this.fault = fault;
    if (fault.position) this.caret = Math.min(fault.position - 1, this.text.length);
  }

  /** Closes the parentheses left open, as Excel does. False where it then shows a fault. */
  check(): boolean {
    const steps = tokensOf(this.text, this.notation).map((token): number => {
      const sign = token.kind === "sign" ? token.sign : undefined;
      return token.kind === "function" || sign === "(" ? 1 : sign === ")" ? -1 : 0;
    });
    const open = steps.reduce((sum, step) => sum + step, 0);
    const closed = this.text + ")".repeat(Math.max(open, 0));
    try {
      parseFormula(closed, this.notation);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.refuse(faultOf(error));
      return false;
    }
    this.write(closed);
    return true;
  }
}
