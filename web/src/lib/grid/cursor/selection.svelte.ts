import { untrack } from "svelte";
import { gridLimits } from "#shared/grid-limits.ts";
import { explain } from "#client/problems.ts";
import { countOf } from "../../values/format-quantity.ts";
import { ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { Echoes } from "./echoes.ts";
import { bandsBetween, isSameRow, type Band, type Position } from "./positions.ts";
import { covers, filterForIds, idsIn, keepRows, rangeOf, type Range } from "./ranges.ts";

const holdsRows = ({ area }: { area: string }) => area === "body" || area === "pins";

/** The selected ranges. The last of them grows from the anchor with Shift. */
export class Selection {
  ranges = $state.raw<readonly Range[]>([]);
  /** True while the ids of rows that are not loaded are on their way. */
  isResolving = $state(false);
  /** After Space or a tap on a row's number, moving the cursor leaves the selection alone. */
  isTicking = false;
  /** Where a range is to start that is made from the menu, without a Shift key. */
  mark?: Position;

  readonly ids = $derived(idsIn(this.ranges));
  /** Whether there is more to mark than the active cell and whole rows. */
  readonly hasCellRange = $derived(
    this.ranges.some(({ ids, columns }) => columns && ids.size * columns.size > 1),
  );

  #anchor?: Position;
  /** The ranges that the one from the anchor is added to. */
  #kept: readonly Range[] = [];
  #turn = 0;
  #resolving: Promise<void> = Promise.resolve();
  #reported = "";
  #filterKey?: string;
  readonly #echoes = new Echoes();

  readonly #pickedKey = $derived.by(() => {
    const { picked, sheet } = this.grid.props;
    return picked?.sheet === sheet.id ? (picked.rowIds?.join() ?? "") : "";
  });

  constructor(private readonly grid: GridModel) {
    let hasHadPick = false;
    $effect(() => {
      const key = this.#pickedKey;
      hasHadPick ||= key !== "";
      if (!hasHadPick || this.#echoes.isEcho(key) || key === this.#reported) return;
      untrack(() => this.adopt(key ? key.split(",").map(Number) : []));
    });
  }

  get anchor(): Position | undefined {
    return this.#anchor;
  }

  has(id: number): boolean {
    return this.ranges.some(({ ids }) => ids.has(id));
  }

  covers(id: number, column: string): boolean {
    return this.ranges.some((range) => covers(range, id, column));
  }

  /** Resolves once `ids` has every selected row. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.#resolving;) await (awaited = this.#resolving);
  }

  /** Selects one cell, or on a row's number the row. A heading leaves the selection as it is. */
  start(position: Position): void {
    if (position.area === "head") return;
    this.#anchor = position;
    this.#kept = [];
    this.isTicking = false;
    this.#selectBetween(position, position);
  }

  /** Selects from the anchor, or without one from where the cursor was. */
  extend(position: Position, from: Position): void {
    if (!this.#anchor) this.#kept = this.isTicking ? this.ranges : [];
    this.#anchor ??= from;
    this.#selectBetween(this.#anchor, position);
  }

  /** Adds a row to the selection, or takes it out. */
  toggle(position: Position): void {
    const id = this.grid.rowAt(position)?._id;
    if (id === undefined) return;
    // A lone active cell stands for its row once other rows join it.
    const ranges = this.hasCellRange ? this.ranges : this.ranges.map(({ ids }) => rangeOf(ids));
    this.#kept = keepRows(ranges, (other) => other !== id);
    this.#anchor = { ...position, column: ROW_NUMBER };
    this.#set(this.has(id) ? this.#kept : [...ranges, rangeOf([id])]);
  }

  /** Like `toggle`, but the first tick only holds on to the row that the cursor has selected. */
  tick(position: Position): void {
    const id = this.grid.rowAt(position)?._id;
    if (!this.isTicking && this.ids.length === 1 && this.ids[0] === id) this.ranges = [];
    this.isTicking = true;
    this.toggle(position);
  }

  /** Every row of the page, or a column of it. */
  selectAll(column = ROW_NUMBER): void {
    const { from, to } = this.grid.lines;
    if (from === to) return;
    this.start({ area: "body", index: from, column });
    this.#selectBetween(this.#anchor!, { area: "body", index: to - 1, column });
  }

  selectRows(ids: readonly number[]): void {
    this.#anchor = undefined;
    this.isTicking = false;
    this.#set(ids.length > 0 ? [rangeOf(ids)] : []);
  }

  /** Takes over what the parent has selected, without telling it so. */
  adopt(ids: readonly number[]): void {
    this.#reported = idsIn([rangeOf(ids)]).join();
    this.selectRows(ids);
  }

  keepOnly(isKept: (id: number) => boolean): void {
    this.#kept = keepRows(this.#kept, isKept);
    this.#set(keepRows(this.ranges, isKept));
  }

  /** The anchor moves with the cursor when new data shifts the lines under both. */
  carryAnchor(from: Position, to: Position): void {
    const anchor = this.#anchor;
    if (anchor?.area !== "body" || from.area !== "body" || !this.grid.cursor.isEngaged) return;
    this.#anchor = { ...anchor, index: anchor.index + to.index - from.index };
  }

  /** Another filter drops the rows that it may hide, which Delete would otherwise still reach. */
  afterNewOrder(): void {
    const { filter, q } = this.grid.query.selection;
    const filterKey = JSON.stringify([filter, q]);
    const isNewFilter = this.#filterKey !== undefined && filterKey !== this.#filterKey;
    this.#filterKey = filterKey;
    this.#anchor = this.mark = undefined;
    if (!isNewFilter) return;
    const isLoaded = (id: number) => this.grid.row(id) !== undefined;
    if (this.ids.every(isLoaded)) return;
    this.adopt(this.ids.filter(isLoaded));
    this.grid.props.onselection?.(this.ids);
  }

  #selectBetween(anchor: Position, end: Position): void {
    const { lines, pins } = this.grid;
    const columns = this.#columnsBetween(anchor, end);
    const bands = this.#bandsBetween(anchor, end);
    const kept = this.#kept;
    const rangesWith = (ids: number[]) =>
      ids.length > 0 ? [...kept, rangeOf(ids, columns)] : kept;

    const loaded: number[] = [];
    let isComplete = true;
    for (const { area, from, to } of bands) {
      for (let index = from; index < to; index++) {
        const row = this.grid.rowAt({ area, index });
        if (row) loaded.push(row._id);
        else if (lines.at(index)?.kind === "pending") isComplete = false;
      }
    }
    this.#set(rangesWith(loaded), isComplete);
    if (isComplete) return;

    const turn = this.#turn;
    const requests = bands.map(async ({ area, from, to }) =>
      area === "pins" ? pins.ids.slice(from, to) : lines.outline!.idsIn({ from, to }),
    );
    this.#resolving = Promise.all(requests).then(
      (ids) => {
        if (turn === this.#turn) this.#set(rangesWith(ids.flat()));
      },
      (error: unknown) => {
        if (turn !== this.#turn) return;
        this.#set(kept);
        this.grid.announce(`The rows were not selected. ${explain(error)}`);
      },
    );
  }

  #columnsBetween(anchor: Position, end: Position): string[] | undefined {
    const { columns } = this.grid;
    const [start, finish] = [columns.find(anchor.column), columns.find(end.column)];
    if (!start || !finish || !(start.data ?? start.unbound)) return undefined;
    const [left, right] = [
      Math.min(start.index, finish.index),
      Math.max(start.index, finish.index),
    ];
    return columns.content
      .filter(({ index }) => index >= left && index <= right)
      .map(({ id }) => id);
  }

  /** The pins and the lines between two places, cut to the limit at the end away from the anchor. */
  #bandsBetween(anchor: Position, end: Position): Band[] {
    if (isSameRow(anchor, end)) {
      return holdsRows(end) ? [{ area: end.area, from: end.index, to: end.index + 1 }] : [];
    }
    // Between two lines, the range may reach over other pages.
    const isInBody = anchor.area === "body" && end.area === "body";
    const everyLine: Band = { area: "body", from: 0, to: this.grid.lines.count };
    const bands = bandsBetween(isInBody ? [everyLine] : this.grid.bands, anchor, end).filter(
      holdsRows,
    );

    const body = bands.find(({ area }) => area === "body");
    const taken = idsIn(this.#kept).length + (isInBody ? 0 : this.grid.pins.ids.length);
    const most = Math.max(gridLimits.selectedRows - taken, 0);
    if (body && body.to - body.from > most) {
      const isUpwards = anchor.area === "body" ? anchor.index > body.from : body === bands[0];
      if (isUpwards) body.from = body.to - most;
      else body.to = body.from + most;
      const limit = countOf(gridLimits.selectedRows, "row");
      this.grid.announce(`A selection holds ${limit} at most. Export the sheet to get them all.`);
    }
    return bands;
  }

  #set(ranges: readonly Range[], isComplete = true): void {
    this.#turn++;
    this.ranges = ranges;
    this.isResolving = !isComplete;
    if (isComplete) this.#report();
  }

  #report(): void {
    const { ids } = this;
    const key = ids.join();
    if (key === this.#reported) return;
    this.#reported = key;
    this.#echoes.send(key);
    const { onselection, onpick, sheet } = this.grid.props;
    onselection?.(ids);
    if (ids.length === 0) {
      onpick?.(undefined);
    } else {
      onpick?.({ sheet: sheet.id, filter: filterForIds(ids), label: this.#label(), rowIds: ids });
    }
  }

  #label(): string {
    const { ids, grid } = this;
    if (ids.length > 1) return countOf(ids.length, "row");
    const row = grid.row(ids[0]!);
    return row ? grid.nameOf(row) : `Row ${ids[0]!}`;
  }
}
