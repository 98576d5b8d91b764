import { onDestroy, tick, untrack } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import type { GridDefinition, GroupKey } from "#shared/api/views/grid.ts";
import type { SheetAddress } from "#client/client.ts";
import { explain } from "#client/problems.ts";
import { fetchRowsById } from "#client/rows.ts";
import { rowTitle } from "../detail/row-title.ts";
import type { ChangeKind } from "../views/view-props.ts";
import { CellPictures } from "./cell-pictures.svelte.ts";
import { GridColumns } from "./columns/grid-columns.svelte.ts";
import { Summaries } from "./columns/summaries.svelte.ts";
import { Copier } from "./copying/copier.ts";
import { Cursor } from "./cursor/cursor.svelte.ts";
import { ordinalOf, type Band, type RowPlace } from "./cursor/positions.ts";
import { Selection } from "./cursor/selection.svelte.ts";
import type { EditingHooks } from "./editing-port.ts";
import { noteFlags } from "./flags.ts";
import type { GridProps } from "./grid-props.ts";
import { groupId } from "./lines/branch.ts";
import { GridQuery } from "./lines/grid-query.svelte.ts";
import { Lines } from "./lines/lines.svelte.ts";
import { RowDetails } from "./lines/row-details.svelte.ts";
import type { OpenMenu } from "./menus/menu.ts";
import { Pins } from "./pins/pins.svelte.ts";
import { Viewport } from "./scrolling/viewport.svelte.ts";

const MESSAGE_MS = 8_000;

/** All the state of one grid. Its parts reach each other through it. Make it as a component starts. */
export class GridModel {
  readonly query: GridQuery;
  readonly lines: Lines;
  readonly details: RowDetails;
  readonly columns: GridColumns;
  readonly summaries: Summaries;
  readonly viewport: Viewport;
  readonly cursor: Cursor;
  readonly selection: Selection;
  readonly pins: Pins;
  readonly pictures: CellPictures;
  readonly copier = new Copier(this);

  editor = $state.raw<EditingHooks>();
  menu = $state.raw<OpenMenu>();
  message = $state("");
  /** A save may end after its grid has been taken off the page. */
  isGone = false;
  #messageTimer?: ReturnType<typeof setTimeout>;

  readonly definition = $derived.by(() => this.props.definition);
  /** The newest version of the workbook that the grid has heard of. */
  readonly version = $derived.by(() => Math.max(this.props.workbook.version, this.lines.version));

  /** From top to bottom, without those that have no rows. */
  readonly bands = $derived.by((): Band[] => {
    const band = (area: Band["area"], to: number, from = 0) => ({ area, from, to });
    const pins = band("pins", this.pins.rows.length);
    const body = band("body", this.lines.to, this.lines.from);
    return [
      band("head", 1),
      band("new", this.editor?.canAdd ? 1 : 0),
      ...(this.pins.side === "top" ? [pins, body] : [body, pins]),
      band("summary", this.summaries.isShown ? 1 : 0),
    ].filter(({ from, to }) => from < to);
  });

  readonly #bandsOfAllPages = $derived.by(() =>
    this.bands.map((band) =>
      band.area === "body" ? { ...band, from: 0, to: this.lines.count } : band,
    ),
  );

  readonly rowCount = $derived.by(() =>
    this.#bandsOfAllPages.reduce((sum, { to }) => sum + to, this.details.indexes.length),
  );

  readonly address: SheetAddress;

  constructor(
    readonly props: GridProps,
    /** Unique in the page. */
    readonly id: string,
  ) {
    this.address = { workbook: props.workbook.id, sheet: props.sheet.id };
    this.pictures = new CellPictures(this);
    this.query = new GridQuery(this);
    this.lines = new Lines(this);
    this.details = new RowDetails(this);
    this.viewport = new Viewport(this);
    this.columns = new GridColumns(this);
    this.summaries = new Summaries(this);
    this.selection = new Selection(this);
    this.cursor = new Cursor(this);
    this.pins = new Pins(this);

    const pagingKey = $derived(this.lines.shown && JSON.stringify(this.query.paging));
    $effect(() => {
      if (pagingKey) untrack(() => props.onpaging?.(this.query.paging));
    });
    onDestroy(() => {
      this.isGone = true;
      clearTimeout(this.#messageTimer);
    });
  }

  /** Proposes the next definition. Empty members are left out, but for pins, where that has a meaning. */
  change(change: Partial<GridDefinition>, kind: ChangeKind): void {
    const members = Object.entries<unknown>({ ...this.definition, ...change }).filter(
      ([name, value]) => (Array.isArray(value) ? value.length > 0 || name === "pins" : value),
    );
    this.props.onchange(Object.fromEntries(members) as GridDefinition, kind);
  }

  announce(message: string): void {
    this.message = message;
    clearTimeout(this.#messageTimer);
    this.#messageTimer = setTimeout(() => (this.message = ""), MESSAGE_MS);
  }

  /** A row's `aria-rowindex`. */
  rowIndexOf(place: RowPlace): number {
    const ordinal = ordinalOf(this.#bandsOfAllPages, place);
    const line = ordinal - ordinalOf(this.#bandsOfAllPages, { area: "body", index: 0 });
    return ordinal + this.details.countBefore(line) + 1;
  }

  rowAt({ area, index }: RowPlace): Row | undefined {
    if (area === "pins") return this.pins.rows[index];
    return area === "body" ? this.lines.rowAt(index) : undefined;
  }

  row(id: number): Row | undefined {
    return this.lines.outline?.row(id) ?? this.pins.row(id);
  }

  nameOf(row: Row): string {
    return rowTitle(this.props.sheet, row, this.definition.detail?.title);
  }

  async fetchRows(ids: readonly number[], options?: Parameters<typeof fetchRowsById>[3]) {
    const pages = await fetchRowsById(this.props.api, this.address, ids, options);
    return pages.flatMap(noteFlags);
  }

  /** Those of the rows that still exist, in the order given. Only the unloaded are fetched. */
  async rowsWithIds(ids: readonly number[]): Promise<Row[]> {
    const loaded = ids.map((id) => this.row(id));
    const fetched = await this.fetchRows(ids.filter((_, index) => !loaded[index]));
    const byId: Record<number, Row> = Object.fromEntries(fetched.map((row) => [row._id, row]));
    return ids.flatMap((id, index) => loaded[index] ?? byId[id] ?? []);
  }

  async selectedRows(): Promise<Row[]> {
    await this.selection.settled();
    return this.rowsWithIds(this.selection.ids);
  }

  /** Opens a row's groups, turns to its page and scrolls to it. Resolves to its line's index. */
  async reveal(id: number): Promise<number | undefined> {
    const { lines, query } = this;
    const settle = () => tick().then(() => lines.settled());
    await settle();
    const { outline } = lines;
    let path: GroupKey[] | undefined;
    try {
      path = await outline?.locate(id);
    } catch (error) {
      if (outline !== lines.outline) return this.reveal(id);
      this.announce(explain(error));
    }
    if (!outline || !path) return undefined;

    const groups = path.map((_, depth) => path.slice(0, depth + 1));
    const closed = groups.filter((group) => !query.expanded.has(groupId(group)));
    if (closed.length > 0) {
      query.setOpen(closed, true);
      await settle();
    }
    const line = outline.indexOf(id);
    if (line !== undefined && query.pageSize) {
      query.goToPage(Math.floor(line / query.pageSize) + 1, "adjust");
      await settle();
    }
    const index = lines.indexOnPage(id);
    if (index !== undefined) this.viewport.showLine(index);
    return index;
  }

  /** For a reader who comes from elsewhere: once there are rows, it starts on the first. */
  async focus(): Promise<void> {
    const { cursor, lines, columns } = this;
    await tick();
    await lines.settled();
    if (cursor.position.area === "head" && !cursor.isEngaged && lines.count > 0) {
      const column = (columns.content[0] ?? cursor.column).id;
      cursor.moveTo({ area: "body", index: this.viewport.first, column });
    }
    cursor.focus();
  }

  /** Reveals a row, and makes one of its cells the active one. */
  async goToRow(id: number, column = this.cursor.position.column): Promise<boolean> {
    const index = await this.reveal(id);
    if (index === undefined) return false;
    this.cursor.moveTo({ area: "body", index, column });
    this.cursor.focus();
    return true;
  }
}
