import { ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
import { moveByKey, moveByTab } from "../cursor/navigation.ts";
import { isSameRow, type Position } from "../cursor/positions.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { jumpToCopy } from "../menus/row-commands.ts";
import { activate, cellOf, openMenu, type CellTarget } from "./actions.ts";

const RESIZE_STEP = 16;

const sideways: Record<string, -1 | 1 | undefined> = { ArrowLeft: -1, ArrowRight: 1 };
const upOrDown: Record<string, -1 | 1 | undefined> = { ArrowUp: -1, ArrowDown: 1 };
const pageTurns: Record<string, -1 | 1 | undefined> = { PageUp: -1, PageDown: 1 };

/** The keys of the ARIA grid pattern and of spreadsheets. Each method says whether it took the key. */
export class KeyboardInput {
  constructor(private readonly grid: GridModel) {}

  onkeydown = (event: KeyboardEvent): void => {
    const { grid } = this;
    const target = cellOf(grid, event);
    if (!target || event.defaultPrevented) return;
    const { cell } = target;

    if (event.target !== cell && !(event.target as Element).matches("a, button")) {
      // A field that a renderer has drawn keeps its keys.
      if (event.key === "Escape") grid.cursor.focus();
      return;
    }
    const isEdit = event.target === cell && grid.editor?.onkeydown(event) === true;
    if (isEdit || this.#handle(event, { position: grid.cursor.position, cell })) {
      event.preventDefault();
    }
  };

  #handle(event: KeyboardEvent, target: CellTarget): boolean {
    const { grid } = this;
    const { position, cell } = target;
    const { key, altKey, shiftKey } = event;
    const isHead = position.area === "head";

    if (
      (key === "F10" && shiftKey) ||
      key === "ContextMenu" ||
      (isHead && altKey && key === "ArrowDown")
    ) {
      return openMenu(grid, position, cell);
    }
    if (isHead && shiftKey && sideways[key]) return this.#arrangeColumn(sideways[key], altKey);
    // Any other Alt with an arrow is the browser's Back and Forward.
    if (altKey) return this.#rowCommand(event, position);
    if (key === "Tab") return this.#tab(shiftKey ? -1 : 1, position);
    if (key === "Escape") return this.#escape();
    if (key === "Enter") return event.target === cell && this.#enter(target, shiftKey);
    if (key === " ") return event.target === cell && this.#space(target, event);
    if (key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey)) {
      grid.selection.selectAll();
      return true;
    }
    return (
      this.#foldGroup(event, position) ||
      this.#turnPage(event, position) ||
      this.#move(event, position)
    );
  }

  #move(event: KeyboardEvent, from: Position): boolean {
    const { cursor, selection } = this.grid;
    const target = moveByKey(event, from, cursor.surroundings);
    if (!target) return false;
    const isExtending = event.shiftKey && from.area !== "head";
    cursor.moveTo(target, isExtending ? "extend" : selection.isTicking ? "none" : "start");
    cursor.focus();
    return true;
  }

  /** Tab moves only a cursor that the reader has moved, and Escape frees it, so nobody is caught. */
  #tab(step: -1 | 1, from: Position): boolean {
    const { cursor, details } = this.grid;
    if (!cursor.isEngaged || from.area === "head") return false;
    const target = moveByTab(step, from, cursor.surroundings);
    const isExpanded = from.area === "body" && cursor.row && details.has(cursor.row._id);
    if (!target || (step > 0 && isExpanded && !isSameRow(from, target))) return false;
    cursor.moveTo(target);
    cursor.focus();
    return true;
  }

  /** Unless it drops a range, Escape also reaches what is around the grid, such as a detail panel. */
  #escape(): boolean {
    const { cursor, selection } = this.grid;
    const hadRange = selection.ids.length > 1 || selection.hasCellRange;
    selection.selectRows([]);
    cursor.release();
    return hadRange;
  }

  #enter(target: CellTarget, addsSort: boolean): boolean {
    const { grid } = this;
    if (activate(grid, target, addsSort)) return true;
    const control = target.cell.querySelector<HTMLElement>(
      "a[href], button, input, select, textarea",
    );
    if (control?.matches("a, button, [type=checkbox]")) control.click();
    else if (control) control.focus();
    else grid.cursor.moveTo(target.position);
    return true;
  }

  #space(target: CellTarget, { shiftKey, ctrlKey }: KeyboardEvent): boolean {
    const { cursor, selection } = this.grid;
    const { position } = target;
    if (ctrlKey) {
      selection.selectAll(position.column);
    } else if (!activate(this.grid, target, shiftKey)) {
      cursor.moveTo(position, "none");
      selection.tick(position);
    }
    return true;
  }

  /** In the tree's own column, the sideways arrows open and close, and lead to the parent. */
  #foldGroup({ key, shiftKey, ctrlKey }: KeyboardEvent, position: Position): boolean {
    const { lines, query, cursor } = this.grid;
    const { area, index, column } = position;
    const step = sideways[key];
    if (!step || shiftKey || ctrlKey || area !== "body" || column !== ROW_NUMBER) return false;
    const line = lines.at(index);
    if (line?.kind === "group" && line.isOpen === step < 0) {
      query.setOpen([line.group.path], step > 0);
      return true;
    }
    const parent = lines.outline?.parentOf(index);
    if (step > 0 || parent === undefined || parent < lines.from) return false;
    cursor.moveTo({ ...position, index: parent });
    cursor.focus();
    return true;
  }

  /** A Page key that has reached the end of the page turns it. */
  #turnPage({ key, shiftKey }: KeyboardEvent, position: Position): boolean {
    const { lines, query, cursor } = this.grid;
    const step = pageTurns[key];
    if (!step || shiftKey || position.area !== "body") return false;
    const target = { ...position, index: position.index + step };
    if (target.index >= lines.from && target.index < lines.to) return false;
    if (target.index < 0 || target.index >= lines.count || lines.isLoading) return true;
    query.goToPage(query.page + step);
    void lines.show().then(() => {
      cursor.moveTo(target);
      cursor.focus();
    });
    return true;
  }

  #arrangeColumn(step: -1 | 1, isResizing: boolean): boolean {
    const { columns, cursor } = this.grid;
    const { column } = cursor;
    if (!(column.data ?? column.unbound)) return false;
    if (isResizing) columns.resize(column.id, column.width + step * RESIZE_STEP);
    else columns.moveBy(column, step);
    return true;
  }

  #rowCommand({ key, code, ctrlKey }: KeyboardEvent, { area, index }: Position): boolean {
    const { grid } = this;
    const { row } = grid.cursor;
    if (!row || ctrlKey) return false;
    // On a Mac, Alt turns a letter into another sign.
    const letter = /^[a-z]$/.test(key) ? key : code.replace("Key", "").toLowerCase();
    const step = upOrDown[key];
    if (letter === "p") grid.pins.toggle(row);
    else if (letter === "j" && area === "pins") void jumpToCopy(grid, row);
    else if (step && area === "pins") grid.pins.pin(row, index + step);
    else if (key === "Enter" && grid.props.onopen) grid.props.onopen(row);
    else return false;
    return true;
  }
}
