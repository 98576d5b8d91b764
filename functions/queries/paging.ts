import type { RowPage, RowsQuery } from "#shared/api/rows.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { errorNamed } from "#shared/formulas/values.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { formatCount } from "#shared/wording.ts";
import type { Reply } from "../http/route.ts";
import { describeRow, readRows } from "../sheets/stored-rows.ts";
import { requireColumn, type ColumnState, type SheetState } from "../workbooks/state.ts";
import { Frame } from "./frame.ts";
import type { GroupTest } from "./masks.ts";
import { parseSort, rowOrder } from "./ordering.ts";
import { compileQuery, selectRows, type Selection } from "./selection.ts";

export function parseSelect(sheet: SheetState, select?: string): readonly ColumnState[] {
  if (select === undefined) return sheet.columns;
  const ids = new Set(select.split(",").map((id) => id.trim()));
  // Every row has these two, whatever is selected.
  for (const always of ["_id", "_rev", ""]) ids.delete(always);
  return [...ids].map((id) => requireColumn(sheet, id, 400));
}

/** Walks from whichever end is nearer, so that the last page costs what the first does. */
function slice(
  order: Uint32Array,
  { mask, total }: Selection,
  offset: number,
  size: number,
): number[] {
  const count = Math.min(size, total - offset);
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

/** How many selected rows come before the one at `position`. */
function offsetOf(order: Uint32Array, { mask }: Selection, position: number): number {
  let offset = 0;
  for (let index = 0; order[index] !== position; index++) offset += mask[order[index]!]!;
  return offset;
}

async function findPage(frame: Frame, query: RowsQuery, within: readonly GroupTest[]) {
  const { pageSize, locate } = query;
  const columns = parseSelect(frame.sheet, query.select);
  const sort = parseSort(frame, query.sort);
  const tests = [...within, ...compileQuery(frame, query)];
  const [selection, order] = await Promise.all([selectRows(frame, tests), rowOrder(frame, sort)]);

  const { total } = selection;
  const pageCount = Math.max(1, Math.ceil(total / pageSize));
  const exists = Number.isInteger(query.page) && query.page >= 1 && query.page <= pageCount;
  let page = exists ? query.page : 1;
  const located = locate === undefined ? -1 : frame.positionOf(locate);
  if (selection.mask[located])
    page = Math.floor(offsetOf(order, selection, located) / pageSize) + 1;

  const ids = slice(order, selection, (page - 1) * pageSize, pageSize).map((at) => frame.idAt(at));
  return { ids, columns, facts: { page, pageSize, pageCount, total } };
}

/** Reads and encodes a few rows at a time, so that a page past the limit is never all in memory. */
async function encodeRows(frame: Frame, ids: readonly number[], columns: readonly ColumnState[]) {
  const { sheet, base } = frame;
  const rowBytes = base.manifest.groups.map(({ offsets, length }) => offsets.at(-1)! / length);
  const rowsAtOnce = Math.ceil(limits.pageBytes / Math.max(1, ...rowBytes));
  const encoded: string[] = [];
  const flagged: RowPage["flagged"] = [];
  let bytes = 0;
  for (let start = 0; start < ids.length; start += rowsAtOnce) {
    for (const row of await readRows(sheet, ids.slice(start, start + rowsAtOnce), columns)) {
      const json = JSON.stringify(describeRow(row, columns));
      bytes += Buffer.byteLength(json);
      if (bytes > limits.pageBytes && encoded.length > 0) throw pageTooLarge(encoded.length);
      encoded.push(json);
      columns.forEach((column, index) => {
        const cell = row.cells[index]!;
        const isError = typeof cell === "string" && frame.isComputed(column) && errorNamed(cell);
        if (isError || isFlagged(cell, column.type))
          flagged.push({ _id: row.id, column: column.id });
      });
    }
  }
  return { rows: `[${encoded.join()}]`, flagged };
}

const pageTooLarge = (fitting: number): Problem =>
  new Problem(
    400,
    "page-too-large",
    `A page holds at most ${formatCount(limits.pageBytes)} bytes, which is ${fitting} of these ` +
      "rows. Lower pageSize, or select fewer columns.",
  );

/** One page of a query's rows. `within` narrows the sheet before the query does. */
export function pageReply(
  sheet: SheetState,
  version: number,
  query: RowsQuery,
  within: (frame: Frame) => GroupTest[] = () => [],
): Promise<Reply> {
  return Frame.query(sheet, async (frame) => {
    const { ids, columns, facts } = await findPage(frame, query, within(frame));
    const { rows, flagged } = await encodeRows(frame, ids, columns);
    const rest: Omit<RowPage, "rows"> = { ...facts, flagged, version };
    return { body: Buffer.from(`{"rows":${rows},${JSON.stringify(rest).slice(1)}`) };
  });
}
