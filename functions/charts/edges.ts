import type { Period } from "#shared/api/charts.ts";
import { DAY_MS } from "#shared/values/time.ts";

// Edges ascend. The first is at most the lowest value, and the last is above the highest.

/** Numbers the stretches of time or of numbers. */
interface Ruler {
  numberOf(value: number): number;
  startOf(number: number): number;
}

/** None where there would be more than `most` groups. */
function edgesOn(ruler: Ruler, min: number, max: number, most: number): number[] | undefined {
  let first = ruler.numberOf(min);
  let last = ruler.numberOf(max);
  // A division can miss by a hair: 0.3 / 0.1 is under 3. The edges as they are sent decide.
  if (ruler.startOf(first) > min) first--;
  else if (ruler.startOf(first + 1) <= min) first++;
  if (ruler.startOf(last) > max) last--;
  else if (ruler.startOf(last + 1) <= max) last++;
  if (!(last - first < most)) return undefined;
  const edges = Array.from({ length: last - first + 2 }, (_, step) => ruler.startOf(first + step));
  const holdsAll = edges[0]! <= min && edges.at(-1)! > max;
  return holdsAll && edges.every((edge, at) => edge !== edges[at - 1]) ? edges : undefined;
}

const evenly = (length: number, origin = 0): Ruler => ({
  numberOf: (value) => Math.floor((value - origin) / length),
  startOf: (number) => Number((number * length + origin).toPrecision(15)),
});

const inMonths = (months: number): Ruler => ({
  numberOf(time) {
    const date = new Date(time);
    return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months);
  },
  startOf: (number) => new Date(0).setUTCFullYear(0, number * months),
});

const FIRST_MONDAY = 4 * DAY_MS;

const calendar: Record<Period, Ruler> = {
  second: evenly(1_000),
  minute: evenly(60_000),
  hour: evenly(3_600_000),
  day: evenly(DAY_MS),
  week: evenly(7 * DAY_MS, FIRST_MONDAY),
  month: inMonths(1),
  quarter: inMonths(3),
  year: inMonths(12),
};

export const periodEdges = (period: Period, min: number, max: number, most: number) =>
  edgesOn(calendar[period], min, max, most);

/** 1, 2, 5, 10, 20 and so on, for a step of 0, 1, 2, 3, 4. It also runs backwards. */
const roundNumber = (step: number) =>
  Number(`${[1, 2, 5][((step % 3) + 3) % 3]!}e${Math.floor(step / 3)}`);

/** Tries ever wider rulers. */
function firstThatFits(rulerAt: (step: number) => Ruler, min: number, max: number, most: number) {
  // Values on both sides of a round number never share a bin, however wide.
  const room = Math.max(most, 2);
  for (let step = 0; step < 60; step++) {
    const edges = edgesOn(rulerAt(step), min, max, room);
    if (edges?.every(Number.isFinite)) return edges;
  }
  return [min, Math.min(Math.max(2 * max, 0) + 1, Number.MAX_VALUE)];
}

export const yearsEdges = (min: number, max: number, most: number): number[] =>
  firstThatFits((step) => inMonths(12 * roundNumber(step)), min, max, most);

/** Bins of the narrowest round width that fits, and at least 1 for whole numbers. */
export function linearEdges(min: number, max: number, most: number, isWhole: boolean): number[] {
  const least = max / most - min / most || (isWhole ? 1 : Math.abs(max) / 10 || 1);
  const first = Math.max(3 * Math.floor(Math.log10(least)), isWhole ? 0 : -Infinity);
  return firstThatFits((step) => evenly(roundNumber(first + step)), min, max, most);
}

/** Bins that grow by one ratio, with edges of three digits. */
export function logEdges(min: number, max: number, most: number): number[] {
  const rulerAt = (step: number): Ruler => {
    const decades = roundNumber(step - 4);
    return {
      numberOf: (value) => Math.floor(Math.log10(value) / decades),
      startOf: (number) => Number((10 ** (number * decades)).toPrecision(3)),
    };
  };
  return firstThatFits(rulerAt, min, max, most);
}
