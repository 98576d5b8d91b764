import { significant } from "../coerce.ts";

export type Rounder = (magnitude: number) => number;

/** Rounds as if the number had 15 digits, so that 1.005 is a half and 0.1*3 is not above 0.3. */
export function toWhole(number: number, round: Rounder): number {
  const doubled = number * 2;
  const isNearEdge = Math.abs(doubled - Math.round(doubled)) <= Math.abs(doubled) * 1e-14;
  return round(isNearEdge && !Number.isInteger(doubled) ? significant(number) : number);
}

/** Rounds the magnitude to some decimals, or with negative `digits` to tens, hundreds and so on. */
export function toDigits(number: number, digits: number, round: Rounder): number {
  const scale = 10 ** Math.min(Math.abs(digits), 308);
  const scaled = digits < 0 ? Math.abs(number) / scale : Math.abs(number) * scale;
  if (scaled >= 1e15) return number;
  const rounded = toWhole(scaled, round);
  return Math.sign(number) * (digits < 0 ? rounded * scale : rounded / scale);
}

export const toMultiple = (number: number, step: number, round: Rounder): number =>
  step === 0 ? 0 : significant(toWhole(number / step, round) * step);
