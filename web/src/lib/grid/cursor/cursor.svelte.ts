import { tick, untrack } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import { ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { Echoes } from "./echoes.ts";
import type { Surroundings } from "./navigation.ts";
import { nearestPlace, type Position } from "./positions.ts";

/** The active cell, which is the grid's one tab stop, and the active row that follows it. */
export class Cursor {
  /** False until the reader moves, and again once other lines have come under the cursor. */
  isEngaged = $state(false);
  /** Stays while the cursor is on a heading or a group, and while the row is on another page. */
  activeId = $state<number>();

  #wanted = $state.raw<Position>({ area: "head", index: 0, column: ROW_NUMBER });
  #reportedCell?: string;
  readonly #echoes = new Echoes();

  readonly position = $derived.by((): Position => {
    const { columns, bands } = this.grid;
    const column = columns.find(this.#wanted.column)?.id ?? ROW_NUMBER;
    return { ...nearestPlace(bands, this.#wanted), column };
  });
  readonly row = $derived.by(() => this.grid.rowAt(this.position));
  readonly column = $derived.by(() => this.grid.columns.find(this.position.column)!);
  readonly #givenId = $derived.by(() => this.grid.props.activeRowId);

  constructor(private readonly grid: GridModel) {
    $effect(() => {
      const id = this.#givenId;
      untrack(() => this.#accept(id));
    });
    $effect(() => {
      const [row, { column }] = [this.row, this.position];
      if (this.isEngaged && row) untrack(() => this.#report({ row, column }));
    });
  }

  get surroundings(): Surroundings {
    const { bands, columns, viewport } = this.grid;
    const rowsInView = Math.max(Math.floor(viewport.room / viewport.rowHeight) - 1, 1);
    return { bands, columns: columns.all.map(({ id }) => id), rowsInView };
  }

  /** The cell's element, which a grid nested in this one cannot be mistaken for. */
  get element(): HTMLElement | undefined {
    const selector = `[data-cursor="${this.grid.id}"]`;
    return this.grid.viewport.scroller?.querySelector<HTMLElement>(selector) ?? undefined;
  }

  /** Moves it without selecting, scrolling or taking the focus. */
  place(position: Position): void {
    const { selection } = this.grid;
    selection.carryAnchor(this.position, position);
    this.#wanted = position;
  }

  /** A move by the reader. */
  moveTo(position: Position, selecting: "start" | "extend" | "none" = "start"): void {
    const { selection } = this.grid;
    const from = this.position;
    this.#wanted = position;
    this.isEngaged = true;
    if (selecting === "extend") selection.extend(this.position, from);
    else if (selecting === "start") selection.start(this.position);
  }

  show(): void {
    const { viewport, pins } = this.grid;
    const { area, index } = this.position;
    if (area === "body") viewport.showLine(index);
    if (area === "pins") pins.showAt(index);
    viewport.showColumn(this.column);
  }

  /** Shows the cell and gives it the focus, unless an editor has opened in it meanwhile. */
  focus({ show = true } = {}): void {
    if (show) this.show();
    void tick().then(() => {
      if (show) this.grid.viewport.showColumn(this.column);
      if (!this.grid.editor?.editing) this.element?.focus({ preventScroll: true });
    });
  }

  /** Leaves no row active. */
  release(): void {
    this.isEngaged = false;
    this.#report(undefined);
  }

  /** Puts the cursor on the active row, if this page has it. */
  findActiveRow(): void {
    const index =
      this.activeId === undefined ? undefined : this.grid.lines.indexOnPage(this.activeId);
    if (index === undefined || this.row?._id === this.activeId) return;
    const hasFocus = this.grid.viewport.scroller?.matches(":focus-within");
    // A reader who is sorting by keyboard stays on the heading.
    if (hasFocus && this.position.area !== "body") return;
    this.#wanted = { ...this.position, area: "body", index };
    if (!this.#reportedCell) this.grid.viewport.showLine(index);
  }

  #accept(id: number | undefined): void {
    if (this.#echoes.isEcho(String(id)) || id === this.activeId) return;
    this.activeId = id;
    this.isEngaged = false;
    this.#reportedCell = undefined;
    if (id === undefined || !this.grid.selection.has(id)) {
      this.grid.selection.adopt(id === undefined ? [] : [id]);
    }
    this.findActiveRow();
  }

  #report(cell: { row: Row; column: string } | undefined): void {
    const { onactivecell, onactiverow } = this.grid.props;
    const id = cell?.row._id;
    const key = cell && `${id}/${cell.column}`;
    const [isNewRow, isNewCell] = [id !== this.activeId, key !== this.#reportedCell];
    this.activeId = id;
    this.#reportedCell = key;
    if (isNewRow) {
      this.#echoes.send(String(id));
      onactiverow?.(cell?.row);
    }
    if (isNewCell) onactivecell?.(cell);
  }
}
