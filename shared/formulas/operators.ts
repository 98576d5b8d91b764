import { checked, TEXT_LENGTH, toNumber, toText } from "./coerce.ts";
import { compare, isEqual, type Plain } from "./compare.ts";
import { costs } from "./costs.ts";
import type { Budget } from "./host.ts";
import { ArrayValue, Range, Union, type Operand } from "./ranges.ts";
import { rangesOf } from "./scan.ts";
import type { ReferenceOperator, ValueOperator } from "./tree.ts";
import { DIV0, isError, NULL, NUM, VALUE, type ErrorValue, type Value } from "./values.ts";

export type Binary = (left: Value, right: Value, budget: Budget) => Value;

/** The slow path of arithmetic, for anything but two numbers. */
function coerced(left: Value, right: Value, budget: Budget, operate: Binary): Value {
  if (typeof left === "string" || typeof right === "string") budget.spend(costs.slow);
  const [a, b] = [toNumber(left), toNumber(right)];
  return typeof a !== "number" ? a : typeof b !== "number" ? b : operate(a, b, budget);
}

export function power(base: number, exponent: number): number | ErrorValue {
  if (base === 0 && exponent <= 0) return exponent === 0 ? NUM : DIV0;
  // Excel takes odd roots of negative numbers: (-8)^(1/3) is -2.
  const isOddRoot = base < 0 && Math.abs(exponent) < 1 && Math.abs((1 / exponent) % 2) === 1;
  return checked(isOddRoot ? -((-base) ** exponent) : base ** exponent);
}

// Each is spelled out: closures from one factory would share their type feedback and run slower.
const add: Binary = (a, b, budget) =>
  typeof a === "number" && typeof b === "number" ? checked(a + b) : coerced(a, b, budget, add);

const subtract: Binary = (a, b, budget) =>
  typeof a === "number" && typeof b === "number" ? checked(a - b) : coerced(a, b, budget, subtract);

const multiply: Binary = (a, b, budget) =>
  typeof a === "number" && typeof b === "number" ? checked(a * b) : coerced(a, b, budget, multiply);

const divide: Binary = (a, b, budget) => {
  if (typeof a !== "number" || typeof b !== "number") return coerced(a, b, budget, divide);
  return b === 0 ? DIV0 : checked(a / b);
};

const raise: Binary = (a, b, budget) =>
  typeof a === "number" && typeof b === "number" ? power(a, b) : coerced(a, b, budget, raise);

const join: Binary = (left, right, budget) => {
  const [a, b] = [toText(left), toText(right)];
  if (typeof a !== "string") return a;
  if (typeof b !== "string") return b;
  budget.spend(costs.text + a.length + b.length);
  return a.length + b.length > TEXT_LENGTH ? VALUE : a + b;
};

const comparison =
  (holds: (a: Plain | null, b: Plain | null) => boolean): Binary =>
  (a, b, budget) => {
    if (isError(a)) return a;
    if (isError(b)) return b;
    if (typeof a === "string" && typeof b === "string") budget.spend(a.length + b.length);
    return holds(a, b);
  };

export const valueOperators: Readonly<Record<ValueOperator, Binary>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": raise,
  "&": join,
  "=": comparison(isEqual),
  "<>": comparison((a, b) => !isEqual(a, b)),
  "<": comparison((a, b) => compare(a, b) < 0),
  "<=": comparison((a, b) => compare(a, b) <= 0),
  ">": comparison((a, b) => compare(a, b) > 0),
  ">=": comparison((a, b) => compare(a, b) >= 0),
};

/** As a formula's last step, Excel gives 0 for a sum that is only rounding error. */
export const asLastStep =
  (operate: Binary): Binary =>
  (a, b, budget) => {
    const result = operate(a, b, budget);
    const isNoise =
      typeof result === "number" &&
      typeof a === "number" &&
      Math.abs(result) < Math.abs(a) * 2 ** -50 &&
      !Number.isInteger(result);
    return isNoise ? 0 : result;
  };

function overlap(a: Range, b: Range): Range[] {
  const [top, bottom] = [Math.max(a.top, b.top), Math.min(a.bottom, b.bottom)];
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  return top <= bottom && left <= right ? [new Range(a.grid, top, left, bottom, right)] : [];
}

const enclosing = (a: Range, b: Range) =>
  new Range(
    a.grid,
    Math.min(a.top, b.top),
    Math.min(a.left, b.left),
    Math.max(a.bottom, b.bottom),
    Math.max(a.right, b.right),
  );

export function joinReferences(
  operator: ReferenceOperator,
  left: Operand,
  right: Operand,
  budget: Budget,
): Operand {
  if (isError(left)) return left;
  if (isError(right)) return right;
  const [lefts, rights] = [rangesOf(left), rangesOf(right)];
  if (lefts.length === 0 || rights.length === 0) return VALUE;
  // Dear enough that unions of unions are refused before they fill the memory.
  budget.spend((lefts.length + rights.length) * costs.indexed);
  const all = [...lefts, ...rights];
  if (all.some((range) => range instanceof ArrayValue)) return VALUE;
  if (operator === ",") return new Union(all);
  if (all.some((range) => range.grid !== all[0]!.grid)) return VALUE;
  if (operator === ":") return all.reduce(enclosing);
  budget.spend(lefts.length * rights.length * costs.slow);
  const shared = lefts.flatMap((a) => rights.flatMap((b) => overlap(a, b)));
  return shared.length > 1 ? new Union(shared) : (shared[0] ?? NULL);
}
