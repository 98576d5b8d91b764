import { limits } from "#shared/limits.ts";
import { readRows, type StoredRow } from "../sheets/stored-rows.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";
import type { GroupTest } from "./masks.ts";
import { rowOrder, type SortColumn } from "./ordering.ts";
import { selectRows, type Selection } from "./selection.ts";

/** Walks from whichever end is nearer, so that the last page costs what the first does. */
function slice(
  order: Uint32Array,
  { mask, total }: Selection,
  offset: number,
  size: number,
): number[] {
  const count = Math.min(size, total - offset);
  if (count <= 0) return [];
  if (total === order.length) return [...order.subarray(offset, offset + count)];

  const after = total - offset - count;
  const step = offset <= after ? 1 : -1;
  let index = step === 1 ? 0 : order.length - 1;
  for (let toSkip = Math.min(offset, after); toSkip > 0; index += step)
    toSkip -= mask[order[index]!]!;

  const positions: number[] = [];
  for (; positions.length < count; index += step) {
    if (mask[order[index]!]) positions.push(order[index]!);
  }
  return step === 1 ? positions : positions.reverse();
}

/** The ids of up to `size` selected rows, from `offset` on. */
export const idsAt = (
  frame: Frame,
  order: Uint32Array,
  selection: Selection,
  offset: number,
  size: number,
): number[] => slice(order, selection, offset, size).map((position) => frame.idAt(position));

/**
 * The JSON of as many of the rows as a page has bytes for, and of the first in any case. It reads
 * a few at a time, so that rows past the limit are never all in memory.
 */
export async function encodeWithinPage(
  { sheet, base }: Frame,
  ids: readonly number[],
  columns: readonly ColumnState[],
  describe: (row: StoredRow) => object,
): Promise<string[]> {
  const rowBytes = base.manifest.groups.map(({ offsets, length }) => offsets.at(-1)! / length);
  const rowsAtOnce = Math.ceil(limits.pageBytes / Math.max(1, ...rowBytes));
  const encoded: string[] = [];
  let bytes = 0;
  for (let start = 0; start < ids.length; start += rowsAtOnce) {
    for (const row of await readRows(sheet, ids.slice(start, start + rowsAtOnce), columns)) {
      const json = JSON.stringify(describe(row));
      bytes += Buffer.byteLength(json);
      if (bytes > limits.pageBytes && encoded.length > 0) return encoded;
      encoded.push(json);
    }
  }
  return encoded;
}

/** How many selected rows have an `_id` up to this one. `order` is by `_id`. */
function countUpTo(frame: Frame, order: Uint32Array, { mask }: Selection, id: number): number {
  let [low, high] = [0, order.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (frame.idAt(order[middle]!) <= id) low = middle + 1;
    else high = middle;
  }
  let count = 0;
  for (let index = 0; index < low; index++) count += mask[order[index]!]!;
  return count;
}

export interface WindowQuery {
  tests: readonly GroupTest[];
  sort: readonly SortColumn[];
  columns: readonly ColumnState[];
  /** Only without a sort. Unlike an offset, an `_id` keeps its place when rows come and go. */
  afterId: number | undefined;
  skip: number;
  size: number;
}

export interface RowWindow {
  /** Each row as JSON. */
  rows: string[];
  total: number;
  /** The last row's `_id`, where more rows follow it. */
  continuesAfter: number | undefined;
}

/** A stretch of a query's rows, for the standard APIs, which page by next links. */
export async function readWindow(
  frame: Frame,
  { tests, sort, columns, afterId, skip, size }: WindowQuery,
  describe: (row: StoredRow) => object,
): Promise<RowWindow> {
  const [selection, order] = await Promise.all([selectRows(frame, tests), rowOrder(frame, sort)]);
  const offset = skip + (afterId === undefined ? 0 : countUpTo(frame, order, selection, afterId));
  const ids = idsAt(frame, order, selection, offset, Math.min(size, limits.pageRows));
  const rows = await encodeWithinPage(frame, ids, columns, describe);
  const hasMore = offset + rows.length < selection.total;
  return {
    rows,
    total: selection.total,
    continuesAfter: hasMore ? ids[rows.length - 1] : undefined,
  };
}

/** A JSON object: the members of `before`, a list of rows that are JSON already, then `after`'s. */
export function withEncodedRows(before: object, name: string, rows: string[], after: object) {
  const members = (object: object) => JSON.stringify(object).slice(1, -1);
  const parts = [members(before), `"${name}":[${rows.join()}]`, members(after)];
  return Buffer.from(`{${parts.filter(Boolean).join()}}`);
}
