import { costs } from "../costs.ts";
import { power } from "../operators.ts";
import { DIV0, NUM } from "../values.ts";
import { number, pure, skippable, truth, whole, type Family } from "./define.ts";
import { ofNumbers } from "./numbers.ts";
import { toDigits, toMultiple, toWhole, type Rounder } from "./rounding.ts";

const { abs, ceil, floor, round, sign } = Math;

const ofOne = (compute: (x: number) => number) => pure([number], compute);

const rounding = (rounder: Rounder) =>
  pure([number, whole], (x, digits = 0) => toDigits(x, digits, rounder));

/** With `flips`, a negative number is rounded the other way. */
const mathRounding = (usual: Rounder, other: Rounder) =>
  pure([number, skippable(number), truth], (x, step = 1, flips = false) =>
    toMultiple(x, abs(step), flips && x < 0 ? other : usual),
  );

/** The product of `count` terms, given up once it overflows. */
function product(count: number, next: (soFar: number, index: number) => number): number {
  let result = 1;
  for (let index = 0; index < count && result < Infinity; index++) result = next(result, index);
  return result;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

const ofWholes = (combine: (a: number, b: number) => number, start: number) =>
  ofNumbers((numbers, budget) => {
    budget.spend(numbers.length * costs.indexed);
    let result = start;
    for (const x of numbers) {
      if (x < 0 || x > Number.MAX_SAFE_INTEGER) return NUM;
      result = combine(result, floor(x));
      if (result > Number.MAX_SAFE_INTEGER) return NUM;
    }
    return result;
  });

function logarithm(x: number, base = 10) {
  if (x <= 0 || base <= 0) return NUM;
  if (base === 1) return DIV0;
  return base === 10 ? Math.log10(x) : base === 2 ? Math.log2(x) : Math.log(x) / Math.log(base);
}

const slow = { steps: costs.slow };

export const maths: Family = {
  ABS: ofOne(abs),
  ACOS: ofOne(Math.acos),
  ACOSH: ofOne(Math.acosh),
  ASIN: ofOne(Math.asin),
  ASINH: ofOne(Math.asinh),
  ATAN: ofOne(Math.atan),
  ATAN2: pure([number, number], (x, y) => (x === 0 && y === 0 ? DIV0 : Math.atan2(y, x))),
  ATANH: ofOne(Math.atanh),
  CEILING: pure([number, number], (x, step) =>
    x > 0 && step < 0 ? NUM : toMultiple(x, step, ceil),
  ),
  "CEILING.MATH": mathRounding(ceil, floor),
  COMBIN: pure(
    [whole, whole],
    (n, k) => {
      if (k < 0 || k > n) return NUM;
      return round(
        product(Math.min(k, n - k), (ways, index) => (ways * (n - index)) / (index + 1)),
      );
    },
    slow,
  ),
  COS: ofOne(Math.cos),
  COSH: ofOne(Math.cosh),
  DEGREES: ofOne((x) => (x * 180) / Math.PI),
  EVEN: ofOne((x) => sign(x) * toWhole(abs(x) / 2, ceil) * 2),
  EXP: ofOne(Math.exp),
  FACT: pure([whole], (n) => (n < 0 ? NUM : product(n, (ways, index) => ways * (index + 1))), slow),
  FLOOR: pure([number, number], (x, step) => {
    if (step === 0 && x !== 0) return DIV0;
    return x > 0 && step < 0 ? NUM : toMultiple(x, step, floor);
  }),
  "FLOOR.MATH": mathRounding(floor, ceil),
  GCD: ofWholes(gcd, 0),
  INT: ofOne((x) => toWhole(x, floor)),
  LCM: ofWholes((a, b) => (a === 0 || b === 0 ? 0 : (a / gcd(a, b)) * b), 1),
  LN: ofOne(Math.log),
  LOG: pure([number, number], logarithm),
  LOG10: ofOne(Math.log10),
  MOD: pure([number, number], (x, divisor) => {
    if (divisor === 0) return DIV0;
    const rest = x % divisor;
    return rest !== 0 && sign(rest) !== sign(divisor) ? rest + divisor : rest;
  }),
  MROUND: pure([number, number], (x, step) => (x * step < 0 ? NUM : toMultiple(x, step, round))),
  ODD: ofOne((x) => (x < 0 ? -1 : 1) * (toWhole((abs(x) + 1) / 2, ceil) * 2 - 1)),
  PERMUT: pure(
    [whole, whole],
    (n, k) => (k < 0 || k > n ? NUM : product(k, (ways, index) => ways * (n - index))),
    slow,
  ),
  PI: pure([], () => Math.PI),
  POWER: pure([number, number], power),
  QUOTIENT: pure([number, number], (x, by) => (by === 0 ? DIV0 : toWhole(x / by, Math.trunc))),
  RADIANS: ofOne((x) => (x * Math.PI) / 180),
  ROUND: rounding(round),
  ROUNDDOWN: rounding(floor),
  ROUNDUP: rounding(ceil),
  SIGN: ofOne(sign),
  SIN: ofOne(Math.sin),
  SINH: ofOne(Math.sinh),
  SQRT: ofOne(Math.sqrt),
  TAN: ofOne(Math.tan),
  TANH: ofOne(Math.tanh),
  TRUNC: rounding(floor),
};
