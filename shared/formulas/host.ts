import { Problem } from "../problem.ts";
import { formatCount } from "../wording.ts";
import type { Position } from "./addresses.ts";
import type { Operand } from "./ranges.ts";
import type { Value } from "./values.ts";

/** A compiled formula, or a reference that its host has bound. `here` is the cell it stands in. */
export interface Source {
  /** Whether the result depends on `here`. What does not is computed once. */
  readonly varies: boolean;
  /** The whole result, which may be a range or an array. */
  operand(here: Position): Operand;
  /**
   * The result as one value. A host gives this for a reference that is always one cell, so that
   * reading it for a million rows makes no ranges.
   */
  value?(here: Position): Value;
  /** Set by a compiled formula, which always has `value`, when it may give several cells. */
  readonly plural?: boolean;
}

/** Counts work in steps of about one cell scanned, and stops a formula that takes too many. */
export class Budget {
  /** How often a column was scanned that will get an index, if that goes on. */
  scansBeforeIndex = 0;
  private spent = 0;

  constructor(readonly steps: number) {}

  /** Called before the work is done, so that a refusal is quick. */
  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.steps) {
      throw tooMuchWork(`${formatCount(this.steps)} steps of work`);
    }
  }
}

export const tooMuchWork = (limit: string): Problem =>
  new Problem(
    422,
    "formula-too-much-work",
    `The formula needs more than the limit of ${limit}. ` +
      `Use smaller ranges, or compute a repeated part once, in a cell or a column of its own.`,
  );

/** What a formula needs from its workbook. Evaluation is synchronous: the host loads first. */
export interface Host<R> {
  /** Called while compiling. For a name that holds a formula, give that formula compiled. */
  bind(reference: R): Source;
  readonly budget: Budget;
  /** Milliseconds since 1970, for TODAY and NOW, which read it as UTC. */
  now(): number;
}
