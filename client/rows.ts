import type { Row, RowPage, RowsQuery } from "#shared/api/rows.ts";
import { allOf, rowsWithIds } from "#shared/filters/write.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient, SheetAddress } from "./client.ts";
import { withRetries } from "./waiting.ts";

/** Keeps a request's query string under the 4,096 characters that the Functions host takes. */
const IDS_PER_REQUEST = 250;

type Query = Partial<Omit<RowsQuery, "page" | "locate">>;
type ReadPage = (query: Partial<RowsQuery>) => Promise<RowPage>;

/** Each page starts after the last row read, so that no edit can shift a row across pages. */
async function* inStoredOrder(first: RowPage, query: Query, read: ReadPage): AsyncGenerator<Row> {
  for (let page = first; ;) {
    yield* page.rows;
    if (page.pageCount === 1) return;
    page = await read({ ...query, filter: allOf(`_id gt ${page.rows.at(-1)!._id}`, query.filter) });
  }
}

async function* inSortedOrder(first: RowPage, query: Query, read: ReadPage): AsyncGenerator<Row> {
  yield* first.rows;
  for (let page = 2; page <= first.pageCount; page++) {
    const { rows, version } = await read({ ...query, page });
    if (version !== first.version) {
      throw new Problem(
        409,
        "rows-changed",
        "The workbook changed between two pages, so rows could repeat or be missed. " +
          "Read again, leave out the sort, or export the rows.",
      );
    }
    yield* rows;
  }
}

/** Every row of a query, fetched a page at a time. */
export async function* allRows(
  api: ApiClient,
  address: SheetAddress,
  given: Query,
  signal?: AbortSignal,
): AsyncGenerator<Row> {
  const query = { ...given, pageSize: given.pageSize ?? limits.pageRows };
  const first = await api.rows(address, query, signal);
  const read: ReadPage = (next) => withRetries(() => api.rows(address, next, signal), signal);
  yield* (query.sort ? inSortedOrder : inStoredOrder)(first, query, read);
}

/** Those of the rows that exist and pass `within`, in as many pages as it takes. */
export function fetchRowsById(
  api: ApiClient,
  address: SheetAddress,
  ids: readonly number[],
  { within, signal }: { within?: string; signal?: AbortSignal } = {},
): Promise<RowPage[]> {
  const pages: Promise<RowPage>[] = [];
  for (let start = 0; start < ids.length; start += IDS_PER_REQUEST) {
    const filter = allOf(rowsWithIds(ids.slice(start, start + IDS_PER_REQUEST)), within);
    pages.push(api.rows(address, { filter, pageSize: IDS_PER_REQUEST }, signal));
  }
  return Promise.all(pages);
}
