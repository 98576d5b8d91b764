import { Problem } from "#shared/problem.ts";
import { memory } from "../runtime/memory.ts";
import { idInBase } from "../sheets/row-ids.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Ranks } from "./base-ranks.ts";
import type { Frame } from "./frame.ts";
import { columnRanks } from "./ranks.ts";

export interface SortColumn {
  column: ColumnState;
  descending: boolean;
}

const MOST_SORT_COLUMNS = 16;

export function parseSort(frame: Frame, sort = ""): SortColumn[] {
  const terms = sort.split(",").flatMap((term) => term.trim() || []);
  if (terms.length > MOST_SORT_COLUMNS) {
    throw new Problem(400, "sort-too-long", `A sort takes ${MOST_SORT_COLUMNS} columns at most.`);
  }
  return terms.map((term) => ({
    column: frame.column(term.replace(/^[-+]/, "")),
    descending: term.startsWith("-"),
  }));
}

/** The positions of the rows that exist, by `_id`. An undone delete can put an added row anywhere. */
async function idOrder(frame: Frame): Promise<Uint32Array> {
  const live = await frame.live();
  const { identity } = frame.base;
  const { rowCount } = frame.sheet.base;
  const order = new Uint32Array(frame.sheet.rowCount);
  let filled = 0;
  let next = 0;
  const takeBaseRows = (end: number) => {
    for (; next < end; next++) if (live[next]) order[filled++] = next;
  };
  frame.edits.addedIds.forEach((id, added) => {
    takeBaseRows(identity.rowsBefore(idInBase(frame.sheet.base, id)));
    order[filled++] = rowCount + added;
  });
  takeBaseRows(rowCount);
  return order;
}

/** A counting sort: linear, and stable, so ties keep the order that they came in. */
export function sortByRanks(
  order: Uint32Array,
  { ranks, emptyRank }: Ranks,
  descending = false,
): Uint32Array {
  const starts = new Uint32Array(emptyRank + 1);
  for (let index = 0; index < order.length; index++) starts[ranks[order[index]!]!]!++;

  let start = 0;
  for (let step = 0; step <= emptyRank; step++) {
    // Empty cells come last in either direction.
    const rank = descending && step < emptyRank ? emptyRank - 1 - step : step;
    const count = starts[rank]!;
    starts[rank] = start;
    start += count;
  }

  const sorted = new Uint32Array(order.length);
  for (let index = 0; index < order.length; index++) {
    const position = order[index]!;
    sorted[starts[ranks[position]!]!++] = position;
  }
  return sorted;
}

/** The positions of the rows that exist, sorted. Ties go by `_id`, so pages never overlap. */
export function rowOrder(frame: Frame, sort: readonly SortColumn[]): Promise<Uint32Array> {
  const build = async () => {
    if (sort.length === 0) return idOrder(frame);
    const [byId, ranks] = await Promise.all([
      rowOrder(frame, []),
      Promise.all(sort.map(({ column }) => columnRanks(frame, column))),
    ]);
    return sort.reduceRight(
      (order, { descending }, index) => sortByRanks(order, ranks[index]!, descending),
      byId,
    );
  };
  const keys = sort.map(
    ({ column, descending }) => `${descending ? "-" : "+"}${frame.columnKey(column)}`,
  );
  return memory().cached(
    `order/${frame.membershipKey}/${keys.join()}`,
    build,
    (order) => order.byteLength,
  );
}
