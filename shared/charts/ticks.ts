import type { Range } from "./picture.ts";

const clean = (value: number) => Number(value.toPrecision(14));

/** 1, 2 or 5 times a power of ten, which cuts the range into about `count` parts. */
export function stepFor([low, high]: Range, count: number, isWhole: boolean): number {
  const rough = (high - low) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => rough <= 1.4 * factor * power) ?? 10);
  return isWhole ? Math.max(step, 1) : step;
}

export const roundedOut = ([low, high]: Range, step: number): Range => [
  clean(Math.floor(low / step) * step),
  clean(Math.ceil(high / step) * step),
];

export function linearTicks([low, high]: Range, step: number): number[] {
  const first = Math.ceil(clean(low / step));
  const length = Math.floor(clean(high / step)) - first + 1;
  return Array.from({ length }, (_, index) => clean((first + index) * step));
}

export function logTicks(range: Range, count: number): number[] {
  const [low, high] = range;
  const first = Math.floor(Math.log10(low));
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return linearTicks(range, stepFor(range, count, false));

  const factors = 3 * decades <= count + 1 ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / (count + 2));
  return Array.from({ length: Math.ceil(decades) + 2 }, (_, index) => first + index)
    .filter((power) => power % stride === 0)
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
}
