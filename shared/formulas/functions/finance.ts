import { EFFECT, FV, IPMT, NOMINAL, NPER, PMT, PPMT, PV, SYD } from "@formulajs/formulajs";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import type { Operand, Range } from "../ranges.ts";
import { cellsAcross } from "../scan.ts";
import { DIV0, isError, NUM, VALUE, type ErrorValue, type Value } from "../values.ts";
import { cells, number, numberAs, pure, range, skippable, working, type Family } from "./define.ts";
import { numbersOf } from "./numbers.ts";

const ITERATIONS = 100;
const HALVINGS = 10;

/** Any number but 0 means payment at the start of a period. */
const timing = numberAs((read) => Number(read !== 0));

type Borrowed = (a: number, b: number, c: number, d: number, e: number, f: number) => unknown;

/** The library signals every fault by an Error, where Excel gives #NUM!. */
const borrowed = (compute: Borrowed, parameters: (typeof number)[]) =>
  pure<number[]>(
    parameters,
    (...args) => {
      const result = compute(...(args as Parameters<Borrowed>));
      return typeof result === "number" ? result : NUM;
    },
    { steps: costs.slow },
  );

/** The library would compute a payment before the first or after the last. */
const withinTerm =
  (compute: Borrowed): Borrowed =>
  (rate, period, periods, ...rest) =>
    period < 1 || period > periods ? NUM : compute(rate, period, periods, ...rest);

/** Worked out directly: the library takes a step for each period, however many there are. */
function decliningBalance(cost: number, salvage: number, life: number, period: number, factor = 2) {
  if (cost < 0 || salvage < 0 || period <= 0 || period > life || factor <= 0) return NUM;
  const rate = Math.min(factor / life, 1);
  const opening = cost * (1 - rate) ** Math.max(period - 1, 0);
  return Math.max(0, Math.min(opening * rate, opening - salvage));
}

/** The rate above -100% at which `balance` is zero, by Newton's method from the guess. */
function solve(balance: (rate: number) => number, guess: number): Value {
  let rate = guess;
  for (let round = 0; round < ITERATIONS && rate > -1; round++) {
    const nudge = 1e-6 * (1 + rate);
    const slope = (balance(rate + nudge) - balance(rate - nudge)) / (2 * nudge);
    const step = balance(rate) / slope;
    if (Math.abs(step) < 1e-12) return rate - step;
    // A full step can land where the curve is so steep that the way back takes hundreds.
    const distance = Math.abs(balance(rate));
    let next = Math.max(rate - step, (rate - 1) / 2);
    for (let left = HALVINGS; left > 0 && !(Math.abs(balance(next)) <= distance); left--) {
      next = (next + rate) / 2;
    }
    rate = next;
  }
  return NUM;
}

function rateOf(
  periods: number,
  payment: number,
  present: number,
  future = 0,
  type = 0,
  guess = 0.1,
) {
  if (periods <= 0) return NUM;
  // Discounted to the start, where the curve is gentle even for hundreds of periods.
  return solve((rate) => {
    const shrinkage = Math.expm1(-periods * Math.log1p(rate));
    const annuity = rate === 0 ? periods : -shrinkage / rate;
    return present + payment * (1 + rate * type) * annuity + future * (1 + shrinkage);
  }, guess);
}

/** Amounts, and when each falls due, in periods from now. */
interface Flows {
  amounts: number[];
  times: number[];
}

const presentValue = ({ amounts, times }: Flows, rate: number) =>
  amounts.reduce((sum, amount, index) => sum + amount / (1 + rate) ** times[index]!, 0);

function rateOfReturn(flows: Flows | ErrorValue, guess: number, budget: Budget): Value {
  if (isError(flows)) return flows;
  const { amounts } = flows;
  if (!amounts.some((amount) => amount > 0) || !amounts.some((amount) => amount < 0)) return NUM;
  return solve((rate) => {
    budget.spend(amounts.length * costs.call);
    return presentValue(flows, rate);
  }, guess);
}

function regularFlows(operands: Operand[], first: number, budget: Budget): Flows | ErrorValue {
  const amounts = numbersOf(operands, budget);
  return isError(amounts) ? amounts : { amounts, times: amounts.map((_, index) => first + index) };
}

function datedFlows(values: Range, dates: Range, budget: Budget): Flows | ErrorValue {
  const [amounts, serials] = [cellsAcross(values, budget), cellsAcross(dates, budget)];
  if (amounts.length !== serials.length) return NUM;
  const stranger = [...amounts, ...serials].find((v) => v !== null && typeof v !== "number");
  if (stranger !== undefined) return isError(stranger) ? stranger : VALUE;
  const days = serials.map((serial) => Math.floor(Number(serial)));
  if (days.some((day) => day < days[0]!)) return NUM;
  return { amounts: amounts.map(Number), times: days.map((day) => (day - days[0]!) / 365) };
}

const annuity = [number, number, number, number, timing];

export const finance: Family = {
  DDB: pure([number, number, number, number, number], decliningBalance),
  EFFECT: borrowed(EFFECT, [number]),
  FV: borrowed(FV, annuity),
  IPMT: borrowed(withinTerm(IPMT), [number, ...annuity]),
  IRR: working(
    [{ ...cells, takes: "array" }, skippable(number)],
    ({ budget }) =>
      (flows, guess = 0.1) =>
        rateOfReturn(regularFlows([flows], 0, budget), guess, budget),
  ),
  NOMINAL: borrowed(NOMINAL, [number]),
  NPER: borrowed(NPER, annuity),
  NPV: working([number, cells], ({ budget }) => (rate, ...operands) => {
    const flows = regularFlows(operands, 1, budget);
    return isError(flows) ? flows : rate === -1 ? DIV0 : presentValue(flows, rate);
  }),
  PMT: borrowed(PMT, annuity),
  PPMT: borrowed(withinTerm(PPMT), [number, ...annuity]),
  PV: borrowed(PV, annuity),
  RATE: pure([number, number, number, number, timing, skippable(number)], rateOf, {
    steps: costs.slow * 10,
  }),
  SLN: pure([number, number, number], (cost, salvage, life) =>
    life === 0 ? DIV0 : (cost - salvage) / life,
  ),
  SYD: borrowed(SYD, [number]),
  XIRR: working(
    [range, range, skippable(number)],
    ({ budget }) =>
      (values, dates, guess = 0.1) =>
        rateOfReturn(datedFlows(values, dates, budget), guess, budget),
  ),
  XNPV: working([number, range, range], ({ budget }) => (rate, values, dates) => {
    const flows = datedFlows(values, dates, budget);
    return isError(flows) ? flows : presentValue(flows, rate);
  }),
};
