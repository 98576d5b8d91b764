import { toBoolean, toNumber } from "../coerce.ts";
import { isEqual } from "../compare.ts";
import { isOneValue, isValue, rangesOf, someCell } from "../scan.ts";
import { isError, NA, VALUE, type ErrorValue, type Value } from "../values.ts";
import { cells, pure, truth, working, type Choice, type Family } from "./define.ts";

/** In a range, texts and empty cells are passed over. */
const connective = (holds: (trues: number, count: number) => boolean) =>
  working([cells], ({ budget }) => (...operands) => {
    let [trues, count] = [0, 0];
    let error: ErrorValue | undefined;
    const add = (value: Value) => {
      const read = toBoolean(value);
      if (isError(read)) error ??= read;
      else if (read) trues++;
      count++;
    };
    const addCell = (value: Value) => {
      if (value !== null && typeof value !== "string") add(value);
      return false;
    };
    for (const operand of operands) {
      if (isValue(operand)) add(operand);
      for (const range of rangesOf(operand)) {
        if (isOneValue(range)) addCell(range.at(0, 0));
        else someCell(range, budget, addCell);
      }
    }
    return error ?? (count === 0 ? VALUE : holds(trues, count));
  });

const fallingBack = (isCaught: (error: ErrorValue) => boolean): Choice => ({
  pick(read, take) {
    const value = read(0);
    return isError(value) && isCaught(value) ? take(1) : value;
  },
});

export const logic: Family = {
  AND: connective((trues, count) => trues === count),
  CHOOSE: {
    pick(read, take, count) {
      const index = toNumber(read(0));
      if (isError(index)) return index;
      return index >= 1 && index < count ? take(Math.floor(index)) : VALUE;
    },
  },
  FALSE: pure([], () => false),
  IF: {
    pick(read, take, count) {
      const test = toBoolean(read(0));
      if (isError(test)) return test;
      return test ? take(1) : count > 2 && take(2);
    },
  },
  IFERROR: fallingBack(() => true),
  IFNA: fallingBack(({ error }) => error === "#N/A"),
  IFS: {
    pick(read, take, count) {
      for (let index = 0; index < count; index += 2) {
        const test = toBoolean(read(index));
        if (test !== false) return test === true ? take(index + 1) : test;
      }
      return NA;
    },
  },
  NOT: pure([truth], (test) => !test),
  OR: connective((trues) => trues > 0),
  SWITCH: {
    pick(read, take, count) {
      const value = read(0);
      if (isError(value)) return value;
      for (let index = 1; index + 1 < count; index += 2) {
        const candidate = read(index);
        if (isError(candidate)) return candidate;
        if (isEqual(value, candidate)) return take(index + 1);
      }
      return count % 2 === 0 ? take(count - 1) : NA;
    },
  },
  TRUE: pure([], () => true),
  XOR: connective((trues) => trues % 2 === 1),
};
