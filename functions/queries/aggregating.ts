import type {
  Aggregate,
  AggregateQuery,
  ColumnValues,
  ValuesQuery,
} from "#shared/api/aggregates.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { malformedTerm, parseTerms, type Term } from "./aggregate-terms.ts";
import { columnTest } from "./filtering.ts";
import type { Frame } from "./frame.ts";
import { groupingOf, groupKey, partition, type Grouping } from "./grouping.ts";
import type { GroupTest } from "./masks.ts";
import { measures, type Tally } from "./measures.ts";
import { columnRanks } from "./ranks.ts";
import { flaggedCells } from "./segment-tests.ts";
import { selectRows } from "./selection.ts";

export interface CountedTally extends Tally {
  /** By group, as is `holders`, the position of one of its rows. */
  rowCounts: Uint32Array;
  holders: Uint32Array;
}

export async function tallyRows(
  frame: Frame,
  tests: readonly GroupTest[],
  groupings: readonly Grouping[],
): Promise<CountedTally> {
  const [{ mask }, { ranks: groupOf, emptyRank }] = await Promise.all([
    selectRows(frame, tests),
    partition(frame, groupings),
  ]);
  const groupCount = emptyRank + 1;
  const rowCounts = new Uint32Array(groupCount);
  const holders = new Uint32Array(groupCount);
  countRows(mask, groupOf, rowCounts, holders);

  const present: number[] = [];
  rowCounts.forEach((count, group) => {
    // Without a grouping there is one group, even of no rows.
    if (count > 0 || groupings.length === 0) present.push(group);
  });
  return { frame, mask, groupOf, groupCount, present, rowCounts, holders };
}

function countRows(
  mask: Uint8Array,
  groupOf: Uint32Array,
  counts: Uint32Array,
  holders: Uint32Array,
) {
  for (let position = 0; position < mask.length; position++) {
    if (mask[position] === 1 && counts[groupOf[position]!]!++ === 0) {
      holders[groupOf[position]!] = position;
    }
  }
}

async function keysOf(
  { frame, holders }: CountedTally,
  grouping: Grouping,
  groups: readonly number[],
) {
  const cells = await frame.cellsAt(
    grouping.column,
    groups.map((group) => holders[group]!),
  );
  return cells.map((cell) => groupKey(grouping, cell));
}

export function measureOf(
  frame: Frame,
  { text, name, args }: Term,
): (tally: CountedTally) => Promise<Cell[]> {
  if (name === "count" && ["", "*"].includes(args?.join() ?? "")) {
    return ({ present, rowCounts }) => Promise.resolve(present.map((group) => rowCounts[group]!));
  }
  const measure = measures.find((candidate) => candidate.name === name);
  if (!measure || args?.length !== 1) {
    const names = measures.map((candidate) => candidate.name).join(", ");
    throw malformedTerm(text, `A measure is count, or one of these of a column: ${names}.`);
  }
  const column = frame.column(args[0]!);
  if (!measure.takes(column.type)) {
    throw malformedTerm(
      text,
      `${name}() cannot take ${quote(column.id)}, a ${column.type} column.`,
    );
  }
  return (tally) => measure.of(tally, column);
}

type GroupPaging = Partial<Pick<AggregateQuery, "order" | "page" | "pageSize" | "locate">>;

/** The groups from the highest key down, but for those whose first key is empty. */
async function descend(tally: CountedTally, first: Grouping): Promise<number[]> {
  const { ranks, emptyRank } = await columnRanks(tally.frame, first.column);
  const isEmpty = (group: number) => ranks[tally.holders[group]!] === emptyRank;
  const reversed = tally.present.toReversed();
  return reversed.filter((group) => !isEmpty(group)).concat(reversed.filter(isEmpty));
}

function pageOfGroups(tally: CountedTally, groups: readonly number[], paging: GroupPaging) {
  const { pageSize, locate, page: asked = 1 } = paging;
  if (pageSize === undefined) return { present: groups };

  const position = locate === undefined ? -1 : tally.frame.positionOf(locate);
  const found = tally.mask[position] ? groups.indexOf(tally.groupOf[position]!) : undefined;
  const exists = Number.isInteger(asked) && asked >= 1 && (asked - 1) * pageSize < groups.length;
  const page = found === undefined ? (exists ? asked : 1) : Math.floor(found / pageSize) + 1;
  return {
    present: groups.slice((page - 1) * pageSize, page * pageSize),
    page,
    total: groups.length,
    located: found === undefined ? undefined : found % pageSize,
  };
}

export async function aggregate(
  frame: Frame,
  tests: readonly GroupTest[],
  { group, measure, ...paging }: { group?: string; measure: string } & GroupPaging,
): Promise<Omit<Aggregate, "version">> {
  const groupings = parseTerms(group).map((term) => groupingOf(frame, term));
  const measurers = parseTerms(measure).map((term) => measureOf(frame, term));
  const whole = await tallyRows(frame, tests, groupings);
  const ordered =
    paging.order === "descending" && groupings[0]
      ? await descend(whole, groupings[0])
      : whole.present;
  const { present, ...facts } = pageOfGroups(whole, ordered, paging);
  const tally = { ...whole, present };
  if (tally.present.length > limits.aggregateGroups) {
    throw new Problem(
      400,
      "too-many-groups",
      `This gives ${formatCount(tally.present.length)} groups, and the limit is ` +
        `${formatCount(limits.aggregateGroups)}. Set pageSize, filter the rows, or group by wider periods or bins.`,
    );
  }

  const keys = await Promise.all(
    groupings.map((grouping) => keysOf(tally, grouping, tally.present)),
  );
  const values: Cell[][] = [];
  for (const measurer of measurers) values.push(await measurer(tally));
  const groups = tally.present.map((_, index) => ({
    keys: keys.map((cells) => cells[index]!),
    values: values.map((cells) => cells[index]!),
  }));
  return { groups, ...facts };
}

/** The `limit` groups with most rows, without sorting a million of them. Ties keep their order. */
function commonest({ present, rowCounts }: CountedTally, limit: number): number[] {
  const counts = Uint32Array.from(present, (group) => rowCounts[group]!).sort();
  const cutOff = counts.at(-limit) ?? 0;
  const above = present.filter((group) => rowCounts[group]! > cutOff);
  const level = present
    .filter((group) => rowCounts[group] === cutOff)
    .slice(0, limit - above.length);
  return [...above.sort((a, b) => rowCounts[b]! - rowCounts[a]!), ...level];
}

export async function distinctValues(
  frame: Frame,
  tests: readonly GroupTest[],
  column: ColumnState,
  { order, limit }: Pick<ValuesQuery, "order" | "limit">,
): Promise<Omit<ColumnValues, "version">> {
  const tally = await tallyRows(frame, tests, [{ column }]);
  const groups = order === "count" ? commonest(tally, limit) : tally.present.slice(0, limit);
  const keys = await keysOf(tally, { column }, groups);
  const values = groups.map((group, index) => ({
    value: keys[index]!,
    count: tally.rowCounts[group]!,
  }));
  return { values, total: tally.present.length };
}

export async function statistics(frame: Frame, tests: readonly GroupTest[], column: ColumnState) {
  const tally = await tallyRows(frame, tests, []);
  const figures: Record<string, Cell> = {};
  for (const measure of measures) {
    if (measure.takes(column.type)) figures[measure.name] = (await measure.of(tally, column))[0]!;
  }
  const flagged = await selectRows(frame, [columnTest(frame, column, flaggedCells), ...tests]);
  return {
    ...figures,
    empty: tally.rowCounts[0]! - (figures.count as number),
    flagged: flagged.total,
  };
}
