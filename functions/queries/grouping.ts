import type { Cell } from "#shared/values/cell.ts";
import {
  isFlagged,
  isNumberType,
  isTimeType,
  toScalar,
  type ScalarType,
} from "#shared/values/scalars.ts";
import { DAY_MS, timeToDate } from "#shared/values/time.ts";
import type { ScalarSegment } from "../bases/segment.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { malformedTerm, type Term } from "./aggregate-terms.ts";
import { ranksBytes, type Ranks } from "./base-ranks.ts";
import type { Frame } from "./frame.ts";
import { rowOrder, sortByRanks } from "./ordering.ts";
import { columnRanks } from "./ranks.ts";

/** Puts neighbouring values together. `numberOf` must never fall as the value rises. */
interface Buckets {
  name: string;
  numberOf(scalar: number): number;
  keyOf(scalar: number): Cell;
}

export interface Grouping {
  column: ColumnState;
  buckets?: Buckets;
}

function period(name: string, keyLength: number, numberOf: Buckets["numberOf"]): Buckets {
  return { name, numberOf, keyOf: (time) => timeToDate(time).slice(0, keyLength) };
}

function monthNumber(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

const periods = [
  period("day", "2024-03-01".length, (time) => Math.floor(time / DAY_MS)),
  period("month", "2024-03".length, monthNumber),
  period("year", "2024".length, (time) => Math.floor(monthNumber(time) / 12)),
];

function bins(width: number): Buckets {
  const numberOf = (value: number) => {
    // 0.3 / 0.1 is a hair under 3, and 0.3 belongs in the bin that starts at 0.3.
    const quotient = value / width;
    const nearest = Math.round(quotient);
    const isEdge = Math.abs(quotient - nearest) <= 2 * Number.EPSILON * Math.abs(quotient);
    return isEdge ? nearest : Math.floor(quotient);
  };
  const keyOf = (value: number) => {
    const start = numberOf(value) * width;
    return Number.isInteger(start) ? start : Number(start.toPrecision(15));
  };
  return { name: `bin${width}`, numberOf, keyOf };
}

export function groupingOf(frame: Frame, { text, name, args }: Term): Grouping {
  if (!args) return { column: frame.column(name) };
  const buckets = periods.find((candidate) => candidate.name === name);
  if (!buckets && name !== "bin") throw malformedTerm(text, "Group by day, month, year or bin.");

  const column = frame.column(args[0]!);
  if (buckets) {
    if (args.length === 1 && isTimeType(column.type)) return { column, buckets };
    throw malformedTerm(text, `${name}() takes one date or datetime column.`);
  }
  const width = Number(args[1]);
  if (args.length === 2 && isNumberType(column.type) && width > 0 && width < Infinity) {
    return { column, buckets: bins(width) };
  }
  throw malformedTerm(text, "bin() takes a number column and a width above zero.");
}

/** The key of the group that a cell falls in. */
export function groupKey({ column, buckets }: Grouping, cell: Cell): Cell {
  if (cell === null || isFlagged(cell, column.type)) return null;
  return buckets ? buckets.keyOf(toScalar(cell, column.type as ScalarType)) : cell;
}

async function bucketRanks(frame: Frame, column: ColumnState, buckets: Buckets): Promise<Ranks> {
  const { ranks, emptyRank } = await columnRanks(frame, column);
  const valueOfRank = new Float64Array(emptyRank + 1).fill(NaN);
  await frame.eachGroup(async (group) => {
    const { values } = (await frame.segment(column, group)) as ScalarSegment;
    for (let row = 0; row < values.length; row++)
      valueOfRank[ranks[group.start + row]!] = values[row]!;
  });

  const merged = new Uint32Array(emptyRank + 1);
  let count = 0;
  let previous = NaN;
  for (let rank = 0; rank < emptyRank; rank++) {
    if (Number.isNaN(valueOfRank[rank])) continue;
    const bucket = buckets.numberOf(valueOfRank[rank]!);
    if (bucket !== previous) count++;
    previous = bucket;
    merged[rank] = count - 1;
  }
  merged[emptyRank] = count;
  return { ranks: ranks.map((rank) => merged[rank]!), emptyRank: count };
}

const keyOf = (frame: Frame, { column, buckets }: Grouping): string =>
  `${frame.columnKey(column)}/${buckets?.name ?? ""}`;

function groupingRanks(frame: Frame, grouping: Grouping): Promise<Ranks> {
  const { column, buckets } = grouping;
  if (!buckets) return columnRanks(frame, column);
  const build = () => bucketRanks(frame, column, buckets);
  return memory().cached(`buckets/${keyOf(frame, grouping)}`, build, ranksBytes);
}

/** Sorts the rows by every grouping, then numbers each run of rows that agree in all of them. */
async function combine(frame: Frame, groupings: readonly Grouping[]): Promise<Ranks> {
  const parts = await Promise.all(groupings.map((grouping) => groupingRanks(frame, grouping)));
  const order = parts.reduceRight(
    (rows, part) => sortByRanks(rows, part),
    await rowOrder(frame, []),
  );
  const startsRun = new Uint8Array(order.length);
  for (const { ranks } of parts) {
    for (let index = 1; index < order.length; index++) {
      if (ranks[order[index]!] !== ranks[order[index - 1]!]) startsRun[index] = 1;
    }
  }
  const ranks = new Uint32Array(frame.size);
  let run = 0;
  for (let index = 0; index < order.length; index++)
    ranks[order[index]!] = run += startsRun[index]!;
  return { ranks, emptyRank: run };
}

/** Numbers each row's group, from 0 to `emptyRank`, in the order of the groups' keys. */
export function partition(frame: Frame, groupings: readonly Grouping[]): Promise<Ranks> {
  if (groupings.length === 1) return groupingRanks(frame, groupings[0]!);
  const key = `partition/${frame.membershipKey}/${groupings.map((each) => keyOf(frame, each)).join()}`;
  return memory().cached(key, () => combine(frame, groupings), ranksBytes);
}
