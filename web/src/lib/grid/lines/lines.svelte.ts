import { onDestroy, untrack } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import { explain } from "#client/problems.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { keepPlace } from "./keep-place.ts";
import { Outline, type Line, type Span } from "./outline.ts";
import { outlineSource, type LineQuery } from "./query.ts";

/** An outline, with what it was asked for. */
interface Reading {
  outline: Outline;
  requests: AbortController;
  fetchKey: string;
  orderKey: string;
  query: LineQuery;
  /** The workbook's version when it was asked for. */
  askedAt: number;
}

export interface Shown {
  reading: Reading;
  page: number;
  /** Undefined when scrolling continuously. */
  pageSize?: number;
}

/** How many lines are loaded beyond each end of those in view. */
const LINES_AHEAD = 40;

const pageSpan = (page: number, size: number): Span => ({
  from: (page - 1) * size,
  to: page * size,
});

/**
 * The lines on show. Another query, page or version is loaded out of sight and then swapped in, and
 * only the newest request may swap.
 */
export class Lines {
  shown = $state.raw<Shown>();
  isLoading = $state(false);
  /** `isFatal` where the lines on show are not those that were asked for. */
  failure = $state.raw<{ detail: string; isFatal: boolean }>();
  /** Moves on whenever a line may have changed. */
  revision = $state(0);

  readonly count = $derived.by(() => this.outline?.count ?? 0);
  readonly from = $derived.by(() => ((this.shown?.page ?? 1) - 1) * (this.shown?.pageSize ?? 0));
  readonly to = $derived.by(() =>
    Math.max(Math.min(this.from + (this.shown?.pageSize ?? Infinity), this.count), this.from),
  );
  readonly version = $derived.by(() => this.outline?.newest ?? 0);

  #latest?: Reading;
  #turn = 0;
  #revisions = 0;
  #showing: Promise<void> = Promise.resolve();
  /** Newer lines that would move the row with the open editor. */
  #held?: Shown;
  #isFilling = false;

  constructor(private readonly grid: GridModel) {
    $effect(() => {
      if (grid.query.requestKey) untrack(() => void this.show());
    });
    $effect(() => {
      if (!grid.editor?.editing) untrack(() => this.#held && this.#swap(this.#held));
    });
    $effect(() => {
      if (this.#missingSpan()) untrack(() => void this.#fill());
    });
    onDestroy(() => {
      this.#turn++;
      this.#latest?.requests.abort();
      this.shown?.reading.requests.abort();
    });
  }

  /** Reading it makes the reader follow its changes. */
  get outline(): Outline | undefined {
    return this.revision > 0 ? this.shown?.reading.outline : undefined;
  }

  at(index: number): Line | undefined {
    return this.outline?.lineAt(index);
  }

  rowAt(index: number): Row | undefined {
    const line = this.at(index);
    return line?.kind === "row" ? line.row : undefined;
  }

  /** The row's index, if it is loaded and on this page. */
  indexOnPage(id: number): number | undefined {
    const index = this.outline?.indexOf(id);
    return index !== undefined && index >= this.from && index < this.to ? index : undefined;
  }

  /** Shows what the grid now asks for. With `afresh`, nothing that is loaded is trusted. */
  show({ afresh = false } = {}): Promise<void> {
    this.#showing = this.#load(afresh);
    return this.settled();
  }

  /** Resolves once no request for other lines is under way. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.#showing;) await (awaited = this.#showing);
  }

  async #load(afresh: boolean): Promise<void> {
    const { query } = this.grid;
    const turn = ++this.#turn;
    const reading = this.#readingFor(afresh);
    const { outline } = reading;
    const { page, pageSize } = query;
    const before = this.shown;
    const isSameOrder = before?.reading.orderKey === reading.orderKey;
    const isSamePage = isSameOrder && before.page === page && before.pageSize === pageSize;
    const spanOf = (wanted: number) =>
      pageSize ? pageSpan(wanted, pageSize) : this.#spanInView(isSameOrder);

    this.#held = undefined;
    this.isLoading = true;
    this.failure = undefined;
    try {
      outline.setExpanded(query.expanded);
      if (isSameOrder) await outline.loadOpenGroupsOf(before.reading.outline);
      await outline.load(spanOf(page));
      const lastPage = pageSize ? Math.max(Math.ceil(outline.count / pageSize), 1) : 1;
      // A page that has emptied gives way to its neighbour, and a stale link to the first.
      const found = page <= lastPage ? page : isSameOrder ? lastPage : 1;
      await outline.load(spanOf(found));
      if (turn !== this.#turn) return;

      const next = { reading, page: found, pageSize };
      if (isSamePage && this.#wouldMoveEditor(outline)) this.#held = next;
      else this.#swap(next);
    } catch (error) {
      if (turn === this.#turn) this.failure = { detail: explain(error), isFatal: !isSamePage };
    } finally {
      if (turn === this.#turn) this.isLoading = false;
    }
  }

  #readingFor(afresh: boolean): Reading {
    const { api, workbook } = this.grid.props;
    const { fetchKey, orderKey, lineQuery } = this.grid.query;
    const latest = this.#latest;
    if (latest?.fetchKey === fetchKey && !afresh) {
      const { oldest, newest } = latest.outline;
      if (Math.max(latest.askedAt, Math.min(oldest, newest)) >= workbook.version) return latest;
    }
    if (latest !== this.shown?.reading) latest?.requests.abort();

    const requests = new AbortController();
    const source = outlineSource(api, this.grid.address, lineQuery, requests.signal);
    const outline = new Outline(source, () => (this.revision = ++this.#revisions));
    const askedAt = workbook.version;
    this.#latest = { outline, requests, fetchKey, orderKey, query: lineQuery, askedAt };
    return this.#latest;
  }

  #wouldMoveEditor(next: Outline): boolean {
    const id = this.grid.editor?.editing?.rowId;
    if (typeof id !== "number" || this.grid.cursor.position.area !== "body") return false;
    return next.indexOf(id) !== this.outline?.indexOf(id);
  }

  #swap(next: Shown): void {
    const before = this.shown;
    const restorePlace = keepPlace(this.grid);
    this.#held = undefined;
    this.shown = next;
    if (before?.reading !== next.reading) before?.reading.requests.abort();
    restorePlace(before, next);
    if (next.page !== this.grid.query.page) this.grid.query.goToPage(next.page, "adjust");
    this.#catchUp();
  }

  #spanInView(isSameOrder = true): Span {
    const { first, last } = this.grid.viewport;
    if (!isSameOrder) return { from: 0, to: LINES_AHEAD };
    return { from: Math.max(first - LINES_AHEAD, 0), to: last + LINES_AHEAD };
  }

  /** The lines in view or under the cursor, if some of them are not loaded. */
  #missingSpan(): Span | undefined {
    if (this.failure) return undefined;
    return this.#spansInUse().find(({ from, to }) => {
      for (let index = Math.max(from, this.from); index < Math.min(to, this.to); index++) {
        if (this.at(index)?.kind === "pending") return true;
      }
      return false;
    });
  }

  #spansInUse(): Span[] {
    const { area, index } = this.grid.cursor.position;
    const inView = this.shown?.pageSize ? { from: this.from, to: this.to } : this.#spanInView();
    return area === "body" ? [inView, { from: index, to: index + 1 }] : [inView];
  }

  /** One request at a time, so that dragging the scrollbar asks only for where it now is. */
  async #fill(): Promise<void> {
    if (this.#isFilling) return;
    this.#isFilling = true;
    const { outline, requests } = this.shown!.reading;
    const revision = this.revision;
    try {
      await outline.load(this.#missingSpan()!);
      outline.trim(this.#spansInUse());
    } catch (error) {
      if (!requests.signal.aborted) this.failure = { detail: explain(error), isFatal: false };
    }
    this.#isFilling = false;
    if (this.shown?.reading.requests.signal.aborted) return;
    this.#catchUp();
    if (this.revision !== revision && this.#missingSpan()) void this.#fill();
  }

  /** Blocks of different versions may repeat or skip a row, so all are read again. */
  #catchUp(): void {
    const reading = this.shown?.reading;
    if (reading !== this.#latest || !reading) return;
    if (reading.outline.oldest < reading.outline.newest) void this.show({ afresh: true });
  }
}
