import { toNumber } from "../coerce.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import type { Operand } from "../ranges.ts";
import { cellsAcross, checkArraySize, isValue, rangesOf, someCell, usedPart } from "../scan.ts";
import { isError, type ErrorValue, type Value } from "../values.ts";
import { cells, working, type Computation } from "./define.ts";

/**
 * The numbers of some arguments in the order of reading, or their first error. As in SUM, a text
 * or a truth value counts when it is given directly, and is passed over in a range.
 */
export function numbersOf(operands: readonly Operand[], budget: Budget): number[] | ErrorValue {
  const numbers: number[] = [];
  let error: ErrorValue | undefined;
  const endsAt = (value: Value) => {
    if (typeof value === "number") checkArraySize(numbers.push(value));
    else if (isError(value)) error = value;
    return error !== undefined;
  };
  const ends = operands.some((operand) => {
    if (isValue(operand)) return endsAt(toNumber(operand));
    return rangesOf(operand).some((range) =>
      range.width === 1
        ? someCell(range, budget, endsAt)
        : cellsAcross(usedPart(range), budget).some(endsAt),
    );
  });
  budget.spend(numbers.length * costs.cell);
  return ends ? error! : numbers;
}

/** A function of all the numbers in its arguments. */
export const ofNumbers = (compute: (numbers: number[], budget: Budget) => Value): Computation =>
  working([cells], ({ budget }) => (...operands) => {
    const numbers = numbersOf(operands, budget);
    return isError(numbers) ? numbers : compute(numbers, budget);
  });

export const sumOf = (numbers: readonly number[], term = (number: number) => number): number =>
  numbers.reduce((sum, number) => sum + term(number), 0);

export const meanOf = (numbers: readonly number[]): number => sumOf(numbers) / numbers.length;
