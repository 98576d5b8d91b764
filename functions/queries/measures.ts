import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import type { ScalarSegment } from "../bases/segment.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";
import { rowOrder } from "./ordering.ts";
import { columnRanks } from "./ranks.ts";
import { emptyCells } from "./segment-tests.ts";

/** The selected rows of a frame, divided into groups. */
export interface Tally {
  frame: Frame;
  mask: Uint8Array;
  /** Each position's group, below `groupCount`. */
  groupOf: Uint32Array;
  groupCount: number;
  /** The groups that have rows, in order. A measure gives a value for each. */
  present: readonly number[];
}

export interface Measure {
  name: string;
  takes(type: ColumnType): boolean;
  of(tally: Tally, column: ColumnState): Promise<Cell[]>;
}

async function countValues({ frame, mask, groupOf, groupCount }: Tally, column: ColumnState) {
  const counts = new Uint32Array(groupCount);
  await frame.eachGroup(async (group) => {
    const empty = emptyCells(await frame.segment(column, group));
    for (let row = 0, position = group.start; row < empty.length; row++, position++) {
      if (mask[position] && !empty[row]) counts[groupOf[position]!]!++;
    }
  });
  return counts;
}

/** Three numbers per group: the sum, what rounding has dropped from it, and the count. */
function addUp(totals: Float64Array, values: Float64Array, mask: Uint8Array, groupOf: Uint32Array) {
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    if (mask[row] === 0 || Number.isNaN(value)) continue;
    const slot = groupOf[row]! * 3;
    const before = totals[slot]!;
    const sum = before + value;
    const added = sum - before;
    totals[slot] = sum;
    totals[slot + 1]! += before - (sum - added) + (value - added);
    totals[slot + 2]!++;
  }
}

async function sums({ frame, mask, groupOf, groupCount, present }: Tally, column: ColumnState) {
  const totals = new Float64Array(groupCount * 3);
  await frame.eachGroup(async (group) => {
    const { values } = (await frame.segment(column, group)) as ScalarSegment;
    addUp(totals, values, mask.subarray(group.start), groupOf.subarray(group.start));
  });
  return present.map((group) => ({
    sum: totals[group * 3]! + totals[group * 3 + 1]!,
    count: totals[group * 3 + 2]!,
  }));
}

/** Calls `visit` for each selected row that has a value, from the lowest value to the highest. */
async function ascend(
  { frame, mask, groupOf }: Tally,
  column: ColumnState,
  visit: (group: number, position: number, rank: number) => void,
): Promise<void> {
  const { ranks, emptyRank } = await columnRanks(frame, column);
  const order = await rowOrder(frame, [{ column, descending: false }]);
  for (let index = 0; index < order.length; index++) {
    const position = order[index]!;
    if (mask[position] === 0) continue;
    if (ranks[position] === emptyRank) return;
    visit(groupOf[position]!, position, ranks[position]!);
  }
}

const NOWHERE = -1;

/** The cell at each present group's position. */
async function cellsOf({ frame, present }: Tally, column: ColumnState, positions: Int32Array) {
  const found = present.filter((group) => positions[group] !== NOWHERE);
  const cells = await frame.cellsAt(
    column,
    found.map((group) => positions[group]!),
  );
  let next = 0;
  return present.map((group) => (positions[group] === NOWHERE ? null : cells[next++]!));
}

async function extremes(tally: Tally, column: ColumnState, direction: 1 | -1): Promise<Cell[]> {
  const { frame, mask, groupOf, groupCount } = tally;
  const { ranks, emptyRank } = await columnRanks(frame, column);
  const holders = new Int32Array(groupCount).fill(NOWHERE);
  const best = new Float64Array(groupCount).fill(-Infinity);
  for (let position = 0; position < ranks.length; position++) {
    const rank = ranks[position]!;
    const group = groupOf[position]!;
    if (mask[position] === 0 || rank === emptyRank || rank * direction <= best[group]!) continue;
    best[group] = rank * direction;
    holders[group] = position;
  }
  return cellsOf(tally, column, holders);
}

/** Of an even count, numbers give the mean of the middle two, and times the earlier of them. */
async function medians(tally: Tally, column: ColumnState): Promise<Cell[]> {
  const counts = await countValues(tally, column);
  const seen = new Uint32Array(tally.groupCount);
  const lower = new Int32Array(tally.groupCount).fill(NOWHERE);
  const upper = lower.slice();
  await ascend(tally, column, (group, position) => {
    const index = seen[group]!++;
    if (index === (counts[group]! - 1) >>> 1) lower[group] = position;
    if (index === counts[group]! >>> 1) upper[group] = position;
  });
  const [lows, highs] = [await cellsOf(tally, column, lower), await cellsOf(tally, column, upper)];
  return lows.map((low, index) =>
    typeof low === "number" ? low / 2 + (highs[index] as number) / 2 : low,
  );
}

async function distinctCounts(tally: Tally, column: ColumnState): Promise<Cell[]> {
  const counts = new Uint32Array(tally.groupCount);
  const lastRank = new Int32Array(tally.groupCount).fill(-1);
  await ascend(tally, column, (group, _position, rank) => {
    if (lastRank[group] !== rank) counts[group]!++;
    lastRank[group] = rank;
  });
  return tally.present.map((group) => counts[group]!);
}

const isSortable = (type: ColumnType) => type !== "geometry";

/** Each leaves out empty and flagged cells. Of no values, a count is 0 and the rest are null. */
export const measures: readonly Measure[] = [
  {
    name: "count",
    takes: () => true,
    async of(tally, column) {
      const counts = await countValues(tally, column);
      return tally.present.map((group) => counts[group]!);
    },
  },
  { name: "distinct", takes: isSortable, of: distinctCounts },
  { name: "min", takes: isSortable, of: (tally, column) => extremes(tally, column, -1) },
  { name: "max", takes: isSortable, of: (tally, column) => extremes(tally, column, 1) },
  { name: "median", takes: (type) => isNumberType(type) || isTimeType(type), of: medians },
  {
    name: "sum",
    takes: isNumberType,
    of: async (tally, column) =>
      (await sums(tally, column)).map(({ sum, count }) => (count ? sum : null)),
  },
  {
    name: "mean",
    takes: isNumberType,
    of: async (tally, column) =>
      (await sums(tally, column)).map(({ sum, count }) => (count ? sum / count : null)),
  },
];
