import { untrack } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import type { Row } from "#shared/api/rows.ts";
import { gridLimits } from "#shared/grid-limits.ts";
import { clamp } from "#shared/values/clamp.ts";
import { latest, type Latest } from "../../ui/latest.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { PinningEvent } from "../grid-props.ts";
import { storedPins, storePins } from "./pin-store.svelte.ts";

/** The share of the grid's height that pinned rows may cover. More are reached by scrolling them. */
const MOST_COVERED = 0.4;

const withoutRepeats = (ids: readonly number[]) => ids.filter((id, at) => ids.indexOf(id) === at);

/** The pinned rows: the definition's if it has any, and otherwise the visitor's. */
export class Pins {
  readonly request: Latest<{ asked: readonly number[]; found: Row[] }>;
  /** While a row is dragged: where among the pins it would land, if it is over them. */
  dragging = $state.raw<{ id: number; dropAt?: number }>();

  readonly #loaded = new SvelteMap<number, Row>();
  #scrolledTo = $state(0);

  /** Runs ahead of the parent's definition, so that calls in quick succession add up. */
  #wanted = $derived.by(() =>
    withoutRepeats(this.grid.definition.pins ?? storedPins(this.grid.address)),
  );

  /** Those that exist and are within the grid's scope. */
  readonly rows = $derived(this.#wanted.flatMap((id) => this.#loaded.get(id) ?? []));
  readonly ids = $derived(this.rows.map(({ _id }) => _id));
  readonly side = $derived.by(() => this.grid.definition.pinSide ?? "top");

  readonly capacity = $derived.by(() => {
    const { height, rowHeight } = this.grid.viewport;
    return Math.max(Math.floor((height * MOST_COVERED) / rowHeight), 3);
  });
  readonly firstDrawn = $derived(
    Math.max(Math.min(this.#scrolledTo, this.rows.length - this.capacity), 0),
  );

  constructor(private readonly grid: GridModel) {
    this.request = latest(
      () => {
        const ids = this.#wanted.toSorted((a, b) => a - b);
        return ids.length > 0 ? [ids, grid.query.scope, grid.version] : undefined;
      },
      async (signal) => {
        const asked = this.#wanted;
        return { asked, found: await grid.fetchRows(asked, { within: grid.query.scope, signal }) };
      },
    );
    $effect(() => {
      const answer = this.request.value;
      if (answer) untrack(() => this.#accept(answer.asked, answer.found));
    });
  }

  /** Every pin, also those whose rows have not come yet. */
  get wanted(): number[] {
    return [...this.#wanted];
  }

  has(id: number): boolean {
    return this.ids.includes(id);
  }

  row(id: number): Row | undefined {
    return this.has(id) ? this.#loaded.get(id) : undefined;
  }

  scrollBy(rows: number): void {
    this.#scrolledTo = this.firstDrawn + rows;
  }

  showAt(index: number): void {
    this.#scrolledTo = clamp(this.firstDrawn, index - this.capacity + 1, index);
  }

  /** Pins a row that may not be loaded, if it exists. */
  async pinById(id: number, index?: number): Promise<boolean> {
    if (!Number.isSafeInteger(id)) return false;
    const within = this.grid.query.scope;
    const row = this.grid.row(id) ?? (await this.grid.fetchRows([id], { within }))[0];
    return row !== undefined && this.pin(row, index);
  }

  /** A new pin goes last, and a pinned row stays where it is, unless `index` says otherwise. */
  pin(row: Row, index?: number): boolean {
    const id = row._id;
    const present = this.ids.indexOf(id);
    const others = this.ids.filter((other) => other !== id);
    const bounded = (wanted: number) => clamp(Math.trunc(wanted) || 0, 0, others.length);
    const proposed = bounded(index ?? (present < 0 ? others.length : present));
    if (proposed === present) return false;
    if (present < 0 && this.#wanted.length >= gridLimits.pins) {
      this.grid.announce(`${gridLimits.pins} rows can be pinned. Unpin one first.`);
      return false;
    }

    const event = this.#ask({ id, action: present < 0 ? "pin" : "move", index: proposed });
    const place = bounded(event.index);
    if (event.cancel || place === present) return false;
    const rest = this.#wanted.filter((other) => other !== id);
    const next = others[place];
    this.#loaded.set(id, row);
    this.#save(rest.toSpliced(next === undefined ? rest.length : rest.indexOf(next), 0, id));
    this.showAt(place);
    return true;
  }

  unpin(id: number): boolean {
    const index = this.#wanted.indexOf(id);
    if (index < 0 || this.#ask({ id, action: "unpin", index }).cancel) return false;
    this.forget([id]);
    return true;
  }

  toggle(row: Row): void {
    const wasPinned = this.has(row._id);
    if (wasPinned ? this.unpin(row._id) : this.pin(row)) {
      this.grid.announce(`${wasPinned ? "Unpinned" : "Pinned"} ${this.grid.nameOf(row)}.`);
    }
  }

  /** Unpins without asking, as for rows that were deleted. */
  forget(ids: readonly number[]): void {
    const rest = this.#wanted.filter((id) => !ids.includes(id));
    if (rest.length < this.#wanted.length) this.#save(rest);
  }

  patch(rows: readonly Row[]): void {
    for (const row of rows) if (this.#loaded.has(row._id)) this.#loaded.set(row._id, row);
  }

  #ask(proposal: Omit<PinningEvent, "cancel">): PinningEvent {
    const event = { ...proposal, cancel: false };
    this.grid.props.onpinning?.(event);
    return event;
  }

  #save(ids: number[]): void {
    const { cursor, definition, address, props } = this.grid;
    const { position } = cursor;
    const underCursor = position.area === "pins" ? cursor.row?._id : undefined;
    if (definition.pins) this.grid.change({ pins: ids }, "adjust");
    else storePins(address, ids);
    this.#wanted = ids;

    if (underCursor !== undefined) {
      const copy = this.grid.lines.indexOnPage(underCursor);
      if (this.has(underCursor)) {
        cursor.place({ ...position, index: this.ids.indexOf(underCursor) });
      } else if (copy !== undefined) {
        cursor.place({ ...position, area: "body", index: copy });
      } else {
        cursor.isEngaged = false;
      }
    }
    props.onpins?.([...ids]);
  }

  #accept(asked: readonly number[], found: readonly Row[]): void {
    const gone = asked.filter((id) => !found.some(({ _id }) => _id === id));
    for (const row of found) this.#loaded.set(row._id, row);
    for (const id of gone) this.#loaded.delete(id);
    // Outside a scope, a row that is missing has been deleted. A saved view is left as it is.
    if (!this.grid.query.scope && !this.grid.definition.pins) this.forget(gone);
  }
}
