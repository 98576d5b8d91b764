import type { KeyOrder } from "#shared/api/charts.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { Frame } from "../queries/frame.ts";
import { groupKey } from "../queries/grouping.ts";
import { columnRanks } from "../queries/ranks.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Axis, Groups } from "./groups.ts";

/** A group for each value that the chosen rows have, in the order of the values. */
export interface Categories extends Groups {
  /** By group, the position of its first row. */
  holders: Uint32Array;
  keysOf(groups: readonly number[]): Promise<Cell[]>;
}

export async function categoriesOf(
  frame: Frame,
  mask: Uint8Array,
  column: ColumnState,
): Promise<Categories> {
  const { ranks: groupOf, emptyRank } = await columnRanks(frame, column);
  const groupCount = emptyRank + 1;
  const rowCounts = new Uint32Array(groupCount);
  const holders = new Uint32Array(groupCount);
  const found: number[] = [];
  for (let position = 0; position < mask.length; position++) {
    if (mask[position] === 0 || rowCounts[groupOf[position]!]!++ > 0) continue;
    holders[groupOf[position]!] = position;
    found.push(groupOf[position]!);
  }

  async function keysOf(groups: readonly number[]) {
    const positions = groups.map((group) => holders[group]!);
    return (await frame.cellsAt(column, positions)).map((cell) => groupKey({ column }, cell));
  }
  const present = [...Uint32Array.from(found).sort()];
  return { groupOf, groupCount, rowCounts, holders, present, keysOf };
}

/** The `limit` groups with the highest scores, highest first, without sorting a million of them. */
export function topGroups(groups: readonly number[], scores: Float64Array, limit: number) {
  const cutOff = scores.toSorted().at(-limit) ?? -Infinity;
  const above: number[] = [];
  const level: number[] = [];
  scores.forEach((score, index) => {
    if (score > cutOff) above.push(index);
    else if (score === cutOff && level.length < limit) level.push(index);
  });
  above.sort((a, b) => scores[b]! - scores[a]!);
  return [...above, ...level].slice(0, limit).map((index) => groups[index]!);
}

/** Where there are too many categories, those that measure most stay, or least by that order. */
export async function categoryAxis(
  categories: Categories,
  { limit, order }: { limit: number; order: KeyOrder },
  measure: (groups: Groups) => Promise<(number | null)[]>,
): Promise<Axis> {
  const { holders } = categories;
  const keyCount = categories.present.length;
  let present = [...categories.present];

  if (keyCount > limit || order === "largest" || order === "smallest") {
    const sign = order === "smallest" ? -1 : 1;
    const scores = Float64Array.from(await measure(categories), (value) =>
      value === null ? -Infinity : sign * value,
    );
    present = topGroups(present, scores, limit);
  }
  if (order === "key") present.sort((a, b) => a - b);
  if (order === "sheet") present.sort((a, b) => holders[a]! - holders[b]!);

  const keys = await categories.keysOf(present);
  const empty = categories.rowCounts.at(-1)!;
  return { ...categories, present, facts: { by: "value", keys, keyCount, empty, notPositive: 0 } };
}
