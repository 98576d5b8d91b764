import type { RowPage, RowsQuery, SelectionQuery } from "#shared/api/rows.ts";
import { explain } from "../api/problems.ts";

export interface GridQuery extends SelectionQuery {
  page: number;
  pageSize: number;
  sort: string;
}

type FetchRows = (query: Partial<RowsQuery>, signal: AbortSignal) => Promise<RowPage>;

/** Holds the page on show. Only the newest request may replace it, however late others answer. */
export class RowLoader {
  page = $state.raw<RowPage>();
  /** Names the query that the page answers. It stays the same when only the data is newer. */
  place = $state("");
  loading = $state(false);
  failure = $state<string>();

  readonly #fetchRows: FetchRows;
  #request?: AbortController;

  constructor(fetchRows: FetchRows) {
    this.#fetchRows = fetchRows;
  }

  /** Resolves to the page, or to `undefined` where the request failed or was overtaken. */
  async load(query: Partial<RowsQuery>): Promise<RowPage | undefined> {
    this.stop();
    this.#request = new AbortController();
    const { signal } = this.#request;
    this.loading = true;
    this.failure = undefined;

    try {
      const page = await this.#fetchRows(query, signal);
      if (signal.aborted) return undefined;
      this.place = JSON.stringify({ ...query, page: page.page, locate: undefined });
      return (this.page = page);
    } catch (error) {
      if (!signal.aborted) this.failure = explain(error);
    } finally {
      if (!signal.aborted) this.loading = false;
    }
    return undefined;
  }

  stop(): void {
    this.#request?.abort();
  }
}
