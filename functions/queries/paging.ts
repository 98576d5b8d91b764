import type { RowPage, RowsQuery } from "#shared/api/rows.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { errorNamed } from "#shared/formulas/values.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { formatCount } from "#shared/wording.ts";
import type { Reply } from "../http/route.ts";
import { describeRow } from "../sheets/stored-rows.ts";
import { requireColumn, type ColumnState, type SheetState } from "../workbooks/state.ts";
import { Frame } from "./frame.ts";
import type { GroupTest } from "./masks.ts";
import { parseSort, rowOrder } from "./ordering.ts";
import { compileQuery, selectRows, type Selection } from "./selection.ts";
import { encodeWithinPage, idsAt, withEncodedRows } from "./window.ts";

export function parseSelect(sheet: SheetState, select?: string): readonly ColumnState[] {
  if (select === undefined) return sheet.columns;
  const ids = new Set(select.split(",").map((id) => id.trim()));
  // Every row has these two, whatever is selected.
  for (const always of ["_id", "_rev", ""]) ids.delete(always);
  return [...ids].map((id) => requireColumn(sheet, id, 400));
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

  const ids = idsAt(frame, order, selection, (page - 1) * pageSize, pageSize);
  return { ids, columns, facts: { page, pageSize, pageCount, total } };
}

async function encodeRows(frame: Frame, ids: readonly number[], columns: readonly ColumnState[]) {
  const flagged: RowPage["flagged"] = [];
  const encoded = await encodeWithinPage(frame, ids, columns, (row) => {
    columns.forEach((column, index) => {
      const cell = row.cells[index]!;
      const isError = typeof cell === "string" && frame.isComputed(column) && errorNamed(cell);
      if (isError || isFlagged(cell, column.type)) flagged.push({ _id: row.id, column: column.id });
    });
    return describeRow(row, columns);
  });
  if (encoded.length < ids.length) throw pageTooLarge(encoded.length);
  return { rows: encoded, flagged };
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
    return { body: withEncodedRows({}, "rows", rows, rest) };
  });
}
