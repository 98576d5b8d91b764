import type { Position } from "#shared/formulas/addresses.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import { isAt } from "./rectangles.ts";

const NARROWEST = 32;
const SCROLL_STEP_MS = 60;

/** Calls `onmove` until the pointer lifts, and again and again while it rests beyond an edge. */
function drag(start: PointerEvent, within: HTMLElement, onmove: (event: PointerEvent) => void) {
  const ending = new AbortController();
  const { signal } = ending;
  let last = start;
  const timer = setInterval(() => {
    const { left, top, right, bottom } = within.getBoundingClientRect();
    const { clientX: x, clientY: y } = last;
    if (x < left + 2 || x > right - 2 || y < top || y > bottom - 2) onmove(last);
  }, SCROLL_STEP_MS);
  const end = () => {
    clearInterval(timer);
    ending.abort();
  };
  addEventListener("pointermove", (event) => onmove((last = event)), { signal });
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
}

/** Selects with a mouse or a finger, or points at cells for the formula that is being typed. */
export class CellPointer {
  #isTouch = false;

  constructor(private readonly cells: CellSheet) {}

  readonly onpointerdown = (event: PointerEvent): void => {
    const target = event.target as Element;
    this.#isTouch = event.pointerType === "touch";
    if (event.button !== 0 || !this.#isOnCells(event)) return;
    const { resizes } = target.closest<HTMLElement>("[data-resizes]")?.dataset ?? {};
    if (resizes) this.#resize(event, Number(resizes));
    else if (target.closest("[data-handle]")) this.#press(event, true);
    // A finger may be about to scroll, so it selects only when it lifts.
    else if (!this.#isTouch) this.#press(event, event.shiftKey);
  };

  /** Keeps the focus in the editor, which a press on a cell would take. */
  readonly onmousedown = (event: MouseEvent): void => {
    if (this.#isOnCells(event)) event.preventDefault();
  };

  readonly onclick = (event: MouseEvent): void => {
    const { cells } = this;
    const target = event.target as Element;
    if (!this.#isOnCells(event) || target.closest("[data-handle], [data-resizes]")) return;
    const isOnActive =
      target.closest("[role=gridcell]") &&
      isAt(cells.viewport.cellUnder(event), cells.selection.active);
    if (isOnActive && !cells.entry && (this.#isTouch || event.detail === 2)) cells.begin("cell");
    else if (this.#isTouch) this.#press(event, false);
  };

  /** Not on a scrollbar, or in the editor. */
  #isOnCells({ target, currentTarget }: MouseEvent): boolean {
    const element = target as Element;
    return element !== currentTarget && element.isConnected && !element.closest("[data-editor]");
  }

  #press(event: MouseEvent, extendsRange: boolean): void {
    const { cells } = this;
    const { viewport, selection, limits } = cells;
    const { heads } = (event.target as Element).closest<HTMLElement>("[data-heads]")?.dataset ?? {};
    const entry = cells.entry?.canPoint ? cells.entry : undefined;
    if (!entry && !cells.commit()) return;
    if (!entry) cells.focus();

    const [allRows, allColumns] = [heads && heads !== "row", heads && heads !== "column"];
    const under = viewport.cellUnder(event);
    const anchor = extendsRange ? (entry ? entry.pointed?.from : selection.active) : undefined;
    const from: Position = {
      row: allRows ? limits.top : (anchor ?? under).row,
      column: allColumns ? limits.left : (anchor ?? under).column,
    };
    const reach = (pointer: MouseEvent) => {
      const { row, column } = viewport.cellUnder(pointer);
      const to = {
        row: allRows ? limits.bottom : row,
        column: allColumns ? limits.right : column,
      };
      if (entry) entry.point(from, to);
      else selection.set(from, to);
      if (pointer === event) return;
      void viewport.reveal({ ...(!allRows && { row }), ...(!allColumns && { column }) });
    };
    if (!(event.target as Element).closest("[data-handle]")) reach(event);
    if (event.type === "pointerdown") drag(event as PointerEvent, viewport.scroller!, reach);
  }

  #resize(start: PointerEvent, column: number): void {
    const { viewport } = this.cells;
    const width = viewport.widthOf(column);
    drag(start, viewport.scroller!, ({ clientX }) =>
      viewport.widths.set(column, Math.max(width + clientX - start.clientX, NARROWEST)),
    );
  }
}
