import { PIN_BUTTON, ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
import { isSamePosition, type Position } from "../cursor/positions.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { activate, cellOf, openMenu, rowKeyAt } from "./actions.ts";
import { dragColumn, dragRange, dragRow } from "./drags.ts";

const CONTROLS = "a[href], button, input, select, textarea";

const isOnControl = ({ target }: Event) => target instanceof Element && target.closest(CONTROLS);

/** A mouse selects as it is pressed. A finger does so only with its tap, since it may be scrolling. */
export class PointerInput {
  /** Where the last press was, and what it found. */
  #press?: { position: Position; isMouse: boolean; wasActive: boolean };

  constructor(private readonly grid: GridModel) {}

  /** Whether a cell was pressed last, and its click has not come yet. */
  isPressing(position: Position): boolean {
    return this.#press !== undefined && isSamePosition(this.#press.position, position);
  }

  onpointerdown = (event: PointerEvent): void => {
    const { grid } = this;
    const position = cellOf(grid, event)?.position;
    this.#press = undefined;
    if (!position || event.button !== 0) return;
    const isMouse = event.pointerType === "mouse";
    const wasActive = grid.cursor.isEngaged && isSamePosition(position, grid.cursor.position);
    this.#press = { position, isMouse, wasActive };
    if (isMouse) this.#select(position, event, false);
    if (isOnControl(event)) return;

    const column = grid.columns.find(position.column)!;
    if (position.column === ROW_NUMBER) dragRow(grid, event, position);
    else if (!isMouse || column.id === PIN_BUTTON) return;
    else if (position.area === "head") dragColumn(grid, event, column);
    else if (grid.rowAt(position)) dragRange(grid, event, position);
  };

  onclick = (event: MouseEvent): void => {
    const { grid } = this;
    const target = cellOf(grid, event);
    const press = this.#press;
    this.#press = undefined;
    if (!target) return;
    const { position } = target;
    // Assistive technology clicks without pressing first.
    if (!press?.isMouse) this.#select(position, event, press !== undefined && !isOnControl(event));
    if (isOnControl(event) && position.column !== PIN_BUTTON) return;

    grid.cursor.focus({ show: position.area !== "head" && position.column !== PIN_BUTTON });
    if (activate(grid, target, event.shiftKey)) return;
    const rowId = rowKeyAt(grid, position);
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (rowId === undefined || !isPlain || !grid.cursor.column.data) return;
    grid.editor?.onclick?.({ rowId, column: position.column }, press?.wasActive ?? false);
  };

  ondblclick = (event: MouseEvent): void => {
    const { grid } = this;
    const position = cellOf(grid, event)?.position;
    if (!position || position.column === PIN_BUTTON || isOnControl(event)) return;
    const rowId = rowKeyAt(grid, position);
    const row = grid.rowAt(position);
    const column = grid.columns.find(position.column)?.data?.id;
    if (grid.editor && rowId !== undefined) grid.editor.ondoubleclick(rowId, column);
    else if (row) grid.props.onopen?.(row);
  };

  oncontextmenu = (event: MouseEvent): void => {
    const { grid } = this;
    const target = cellOf(grid, event);
    // With Shift, and on a link, the browser's own menu is the one wanted.
    const isOnLink = event.target instanceof HTMLAnchorElement;
    if (!target || (event.shiftKey && event.button === 2) || isOnLink) return;
    const id = grid.rowAt(target.position)?._id;
    grid.cursor.moveTo(
      target.position,
      id !== undefined && grid.selection.has(id) ? "none" : "start",
    );
    event.preventDefault();

    const open = () => openMenu(grid, target.position, target.cell);
    // Where the menu comes with the press, letting go would count as a click outside it.
    if (event.buttons === 0) open();
    else addEventListener("pointerup", () => setTimeout(open), { once: true });
  };

  #select(position: Position, keys: MouseEvent, isTap: boolean): void {
    const { cursor, selection } = this.grid;
    const isRow = this.grid.rowAt(position) !== undefined;
    const adds = keys.ctrlKey || keys.metaKey;

    if (position.area === "head" || position.column === PIN_BUTTON) cursor.moveTo(position, "none");
    else if (keys.shiftKey) cursor.moveTo(position, "extend");
    else if (isRow && adds) {
      cursor.moveTo(position, "none");
      selection.toggle(position);
    } else if (isRow && isTap && position.column === ROW_NUMBER) {
      cursor.moveTo(position, "none");
      selection.tick(position);
    } else cursor.moveTo(position);
  }
}
