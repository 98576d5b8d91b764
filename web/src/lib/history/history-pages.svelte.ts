import type { HistoryEntry, HistoryPage } from "#shared/api/history.ts";
import { explain } from "#client/problems.ts";

/** A history that is read from its newest entry back, a page at a time. */
export class HistoryPages<Entry extends HistoryEntry> {
  /** All the pages so far, as one. */
  read = $state.raw<HistoryPage<Entry>>();
  isLoading = $state(false);
  failure = $state<string>();
  readonly #fetchPage: (before?: number) => Promise<HistoryPage<Entry>>;
  #newestRequest = 0;
  #lastBefore: number | undefined;

  constructor(fetchPage: (before?: number) => Promise<HistoryPage<Entry>>) {
    this.#fetchPage = fetchPage;
  }

  retry = (): Promise<void> => this.load(this.#lastBefore);

  /** Without `before`, starts again from the newest entry. */
  async load(before?: number): Promise<void> {
    const request = ++this.#newestRequest;
    this.#lastBefore = before;
    this.isLoading = true;
    this.failure = undefined;
    try {
      const page = await this.#fetchPage(before);
      if (request !== this.#newestRequest) return;
      const newer = before === undefined ? [] : (this.read?.entries ?? []);
      this.read = { ...page, entries: [...newer, ...page.entries] };
    } catch (error) {
      if (request !== this.#newestRequest) return;
      this.failure = explain(error);
    }
    this.isLoading = false;
  }
}
