import { generatedRow, kinds } from "../support/million.ts";
import type { Datasette } from "./datasette.ts";
import type { Sheet } from "./subject.ts";
import { spread, type Call } from "./timing.ts";

export const PAGE_SIZE = 25;
export const INDEXED_COLUMNS = ["kind", "quantity", "price"];

interface Rows {
  rows: Record<string, unknown>[];
}

export interface Workload {
  work: string;
  /** The most that Cartable may take, as a share of Datasette's time. */
  most: number;
  cartable: (sheet: Sheet, sample: number) => Call;
  datasette(server: Datasette, sample: number): Call;
  /** What the two answers must agree on, so that neither is quick by being wrong. */
  gist(ours: never, theirs: never): [unknown, unknown];
}

const WORDS = ["urgent", "paint", "Leeds", "Nairobi", "checked", "Oslo", "rusty", "Valve", "12A"];

const totals = (ours: { total: number }, theirs: Rows): [unknown, unknown] => [
  ours.total,
  theirs.rows[0]!.total,
];

const tableTotals = (
  ours: { total: number },
  theirs: { filtered_table_rows_count: number },
): [unknown, unknown] => [ours.total, theirs.filtered_table_rows_count];

/** Datasette's table view cannot jump to a page, so these go through its SQL route. */
const pageSql = (where: string, order: string, page: number): string =>
  `select *, (select count(*) from items where ${where}) as total from items where ${where} ` +
  `order by ${order} limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}`;

export function workloads(rowCount: number): Workload[] {
  const pageCount = rowCount / PAGE_SIZE;
  const kindOf = (sample: number) => kinds[sample % kinds.length]!;
  const least = (sample: number) => spread(sample, 1_000);
  // Three quarters of a kind's rows pass the filter, and these pages lie in their second half.
  const deepPage = (sample: number) =>
    Math.ceil(pageCount * 0.08) + spread(sample, pageCount * 0.06);
  const wordOf = (sample: number) => WORDS[sample % WORDS.length]!;
  const like = (word: string) =>
    `(name like '%${word}%' or kind like '%${word}%' or note like '%${word}%')`;

  return [
    {
      work: "Filter, sort, total and a deep page",
      most: 1 / 10,
      cartable: (sheet, sample) =>
        sheet.get("rows", {
          filter: `kind eq '${kindOf(sample)}' and quantity gt ${least(sample)}`,
          sort: "-price",
          page: deepPage(sample),
        }),
      datasette: (server, sample) =>
        server.sql(
          pageSql(
            `kind = '${kindOf(sample)}' and quantity > ${least(sample)}`,
            "price desc",
            deepPage(sample),
          ),
        ),
      gist: totals,
    },
    {
      work: "Group by with count and sum",
      most: 1 / 10,
      cartable: (sheet, sample) =>
        sheet.get("aggregate", {
          group: "kind",
          measure: "count,sum(price)",
          filter: `quantity gt ${least(sample)}`,
        }),
      datasette: (server, sample) =>
        server.sql(
          `select kind, count(*) as n, sum(price) as sum from items where quantity > ${least(sample)} group by kind`,
        ),
      gist: (ours: { groups: { values: number[] }[] }, theirs: Rows) => [
        ours.groups.map(({ values: [count, sum] }) => [count, sum!.toFixed(2)]),
        theirs.rows.map(({ n, sum }) => [n, Number(sum).toFixed(2)]),
      ],
    },
    {
      work: "Text search",
      most: 1 / 3,
      cartable: (sheet, sample) =>
        sheet.get("rows", { q: wordOf(sample), page: 1 + spread(sample, 20) }),
      datasette: (server, sample) =>
        server.sql(pageSql(like(wordOf(sample)), "rowid", 1 + spread(sample, 20))),
      gist: totals,
    },
    {
      work: "A plain page",
      most: 1,
      cartable: (sheet, sample) => sheet.get("rows", { page: 1 + spread(sample, pageCount) }),
      datasette: (server, sample) => server.table({ _next: spread(sample, pageCount) * PAGE_SIZE }),
      gist: (ours: Rows, theirs: Rows) => [
        ours.rows.map(({ name }) => name),
        theirs.rows.map(({ name }) => name),
      ],
    },
    {
      work: "A sorted page",
      most: 1,
      cartable: (sheet, sample) =>
        sheet.get("rows", { sort: "price", page: 1 + spread(sample, pageCount) }),
      datasette(server, sample) {
        const { id, price } = generatedRow(1 + spread(sample, rowCount));
        const key = String(price ?? 1).replace(".", "~2E");
        return server.table({ _sort: "price", _next: `${key},${id}` });
      },
      gist: tableTotals,
    },
  ];
}

/** Sorts by a column that has no index. */
export const unindexedDeepPage = (server: Datasette, rowCount: number, sample: number): Call =>
  server.sql(
    `select * from items order by latitude limit ${PAGE_SIZE} offset ${rowCount / 2 + sample * PAGE_SIZE}`,
  );

/** A tile between zoom 2 and 7, of the band of the world that has the generated points. */
export function tileAt(sheet: Sheet, sample: number): Call {
  const zoom = 2 + (sample % 6);
  const across = 2 ** zoom;
  const [x, y] = [spread(sample, across), across / 4 + spread(sample * 7, across * 0.45)];
  return sheet.get(`tiles/${zoom}/${x}/${y}.mvt`, {});
}
