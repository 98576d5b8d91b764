import type { Extent } from "#shared/api/maps.ts";
import type { Row, SelectionQuery } from "#shared/api/rows.ts";
import { allOf, rowsWithIds } from "#shared/filters/write.ts";
import { fetchExtent } from "#client/maps.ts";
import type { SheetRows } from "./layer.ts";
import { remembered } from "./remembered.ts";

export const selectionOf = ({ query: { filter, q, bbox } }: SheetRows): SelectionQuery => ({
  filter,
  q,
  bbox,
});

export const narrowed = (rows: SheetRows, filter: string | undefined): SheetRows => ({
  ...rows,
  query: { ...rows.query, filter: allOf(rows.query.filter, filter) },
});

/** The same sheet under this filter alone. */
export const filteredBy = (rows: SheetRows, filter: string | undefined): SheetRows => ({
  ...rows,
  query: { filter, v: rows.query.v },
});

export function extentOf(rows: SheetRows, signal?: AbortSignal): Promise<Extent> {
  const query = selectionOf(rows);
  return remembered(rows, ["extent", query], () =>
    fetchExtent(rows.api, rows.address, query, signal),
  );
}

/** The first rows, and how many there are. Shapes are left out, as one can take megabytes. */
export function firstRows(rows: SheetRows, pageSize: number, signal?: AbortSignal) {
  const { columns } = rows.sheet;
  const plain = columns.filter(({ type }) => type !== "geometry").map(({ id }) => id);
  const select = plain.length < columns.length ? plain.join(",") : undefined;
  const query = { ...selectionOf(rows), pageSize, select };
  return remembered(rows, ["rows", query], () => rows.api.rows(rows.address, query, signal));
}

/** Nothing where the row has been deleted. */
export async function rowWithId(
  rows: SheetRows,
  id: number,
  signal?: AbortSignal,
): Promise<Row | undefined> {
  const page = await firstRows(filteredBy(rows, rowsWithIds([id])), 1, signal);
  return page.rows[0];
}
