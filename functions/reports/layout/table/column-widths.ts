import { toPoints } from "#shared/reports/lengths.ts";
import { fits, greatest, sum } from "../block.ts";
import { tableSetting } from "../theme.ts";
import type { Column } from "./grid.ts";
import type { Measure } from "./measure.ts";

/** Wrapped text reads well in a column of this width, and can just be read in the other. */
const COMFORTABLE = 100;
const TIGHT = 70;
const MOST_KEY_SHARE = 0.45;
const HALVINGS = 30;

export interface Claim extends Measure {
  isFixed: boolean;
}

/** What each column asks for in a table of the given width. */
export function claimsOf(
  columns: readonly Column[],
  measures: readonly Measure[],
  width: number,
): Claim[] {
  return measures.map((measure, at) => {
    const asked = columns[at]!.width;
    if (asked === undefined) return { ...measure, isFixed: false };
    const fixed = Math.max(1, toPoints(asked, width));
    return { ...measure, least: fixed, most: fixed, full: fixed, isFixed: true };
  });
}

const wrappedTo = (width: number, { least, most }: Claim) => Math.max(least, Math.min(most, width));

export const comfortableWidth = (claims: readonly Claim[]): number =>
  sum(claims.map((claim) => wrappedTo(COMFORTABLE, claim)));

/** Raises all columns to one level, each within its bounds. So the narrow ones stay unwrapped. */
function levelled(low: readonly number[], high: readonly number[], width: number): number[] {
  const at = (level: number) =>
    low.map((least, column) => Math.max(least, Math.min(level, high[column]!)));
  let [below, above] = [0, greatest(high, (most) => most)];
  for (let step = 0; step < HALVINGS; step++) {
    const level = (below + above) / 2;
    if (sum(at(level)) <= width) below = level;
    else above = level;
  }
  return at(below);
}

/** Shares out a width: first so that no word breaks, then no cell wraps, then no title does. */
export function shareWidth(claims: readonly Claim[], width: number): number[] {
  let low = claims.map(() => 0);
  for (const aim of ["least", "most", "full"] as const) {
    const high = claims.map((claim) => claim[aim]);
    if (!fits(sum(high), width)) return levelled(low, high, width);
    low = high;
  }
  const spare = (width - sum(low)) / claims.filter(({ isFixed }) => !isFixed).length;
  return claims.map(({ full, isFixed }) => (isFixed ? full : full + spare));
}

export interface Division {
  scale: number;
  /** The columns of each part, key columns included. */
  parts: number[][];
}

/** Divides columns that are too wide for a page among as many parts as they need. */
export function divideColumns(
  claims: readonly Claim[],
  width: number,
  keyColumns: number,
): Division {
  const all = [...claims.keys()];
  const tight = sum(claims.map((claim) => wrappedTo(TIGHT, claim)));
  if (fits(tight, width)) return { scale: 1, parts: [all] };
  if (tight * tableSetting.leastScale <= width) return { scale: width / tight, parts: [all] };

  const keys = all.slice(0, Math.min(keyColumns, claims.length - 1));
  const room =
    width - Math.min(comfortableWidth(claims.slice(0, keys.length)), width * MOST_KEY_SHARE);
  const parts: number[][] = [];
  let used = Infinity;
  for (const column of all.slice(keys.length)) {
    const needed = wrappedTo(COMFORTABLE, claims[column]!);
    if (!fits(used + needed, room)) {
      parts.push([...keys]);
      used = 0;
    }
    parts.at(-1)!.push(column);
    used += needed;
  }
  return { scale: 1, parts };
}
