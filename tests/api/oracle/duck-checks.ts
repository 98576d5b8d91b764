// Questions that Cartable and DuckDB must answer alike.
import { expect } from "vitest";
import type { RowPage } from "#shared/api/rows.ts";
import { randomAggregate } from "./aggregates.ts";
import type { Cells } from "./cells.ts";
import type { DuckSheet } from "./duck-sheet.ts";
import { randomFilter, sqlOrdered } from "./filters.ts";
import type { Random } from "../../support/random.ts";
import type { RemoteSheet } from "./remote-sheet.ts";
import { fileColumns } from "./samples.ts";
import { randomSort, sortText } from "./selections.ts";

export interface DuckRun {
  random: Random;
  duck: DuckSheet;
  remote: RemoteSheet;
}

const PAGE_SIZE = 1000;

/** Compares the first page, the last, and one between. */
export async function checkPages({ random, duck, remote }: DuckRun): Promise<void> {
  const filter = randomFilter(random, fileColumns);
  const terms = randomSort(random, fileColumns);
  const order = terms.map(
    ({ column, descending }) => `${sqlOrdered(column)} ${descending ? "DESC" : "ASC"} NULLS LAST`,
  );
  const sql = `SELECT _id FROM sheet WHERE ${filter.sql} ORDER BY ${[...order, "_id"].join()}`;
  const ids = (await duck.query(sql)).flat();

  const lastPage = Math.max(1, Math.ceil(ids.length / PAGE_SIZE));
  const query = { filter: filter.odata, sort: sortText(terms), select: "_id", pageSize: PAGE_SIZE };
  for (const page of new Set([1, random.between(1, lastPage), lastPage])) {
    const { rows, total } = await remote.read<RowPage>("/rows", { ...query, page });
    expect({ total, ids: rows.map(({ _id }) => _id) }, JSON.stringify({ ...query, page })).toEqual({
      total: ids.length,
      ids: ids.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    });
  }
}

export async function checkGroups({ random, duck, remote }: DuckRun): Promise<void> {
  const filter = randomFilter(random, fileColumns, 1);
  // Together with another column, the many remarks would pass the limit on groups.
  const columns = fileColumns.filter(({ id }) => id !== "remark");
  const { groupings, measures, query } = randomAggregate(random, columns);
  const keys = groupings.map(({ sql }) => sql);
  const order = groupings.map(({ sql, column }) => sqlOrdered({ ...column, id: sql }));
  const rows = await duck.query(`
    SELECT ${[...keys, ...measures.map(({ sql }) => sql)].join()} FROM sheet WHERE ${filter.sql}
    ${keys.length > 0 ? `GROUP BY ${keys.join()} ORDER BY ${order.join()}` : ""}`);

  const asked = { ...query, filter: filter.odata };
  const { groups } = await remote.read<{ groups: unknown }>("/aggregate", asked);
  expect(groups, JSON.stringify(asked)).toEqual(
    rows.map((row) => ({ keys: row.slice(0, keys.length), values: row.slice(keys.length) })),
  );
}

/** Compares the cells of a stretch of rows, which come from blocks and not from segments. */
export async function checkCells({ duck, remote }: DuckRun, firstId: number): Promise<void> {
  const typed = fileColumns.map(({ id }) => `typed_${id}`).join();
  const sql = `SELECT ${typed} FROM typed WHERE _id >= ${firstId} ORDER BY _id LIMIT ${PAGE_SIZE}`;
  const query = { filter: `_id ge ${firstId}`, pageSize: PAGE_SIZE };
  const { rows } = await remote.read<{ rows: Cells[] }>("/rows", query);
  const asTyped = (row: Cells) => fileColumns.map(({ id }) => row[id]?.toString() ?? null);
  expect(rows.map(asTyped)).toEqual(await duck.query(sql));
}
