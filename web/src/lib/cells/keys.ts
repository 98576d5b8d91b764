import type { Position } from "#shared/formulas/addresses.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import { fillDown } from "./clipboard.ts";
import { clearCells, takeBack } from "./range-commands.ts";
import { between, confine, firstOf, holds, isAt, lastOf } from "./rectangles.ts";

const ARROWS: Record<string, [down: number, right: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const hasControl = ({ ctrlKey, metaKey }: KeyboardEvent) => ctrlKey || metaKey;

/** The end of the table, or of a run of cells, or else the start of the next run. */
function edgeFrom({ store }: CellSheet, from: Position, down: number, right: number): Position {
  const step = ({ row, column }: Position, times = 1) => ({
    row: row + down * times,
    column: column + right * times,
  });
  const far = step(from, Number.MAX_SAFE_INTEGER / 2);
  const { table, used } = store;
  if (table && holds(table, step(from))) return confine(far, table);

  const isFilled = (at: Position) => (store.at(at)?.value ?? null) !== null;
  const isInRun = isFilled(from) && isFilled(step(from));
  let at = step(from);
  while (holds(used, at) && store.at(at) && isFilled(at) === isInRun) at = step(at);
  if (isInRun) return step(at, -1);
  return isFilled(at) ? at : confine(far, between(firstOf(used), furthest(from, lastOf(used))));
}

const furthest = (one: Position, other: Position): Position => lastOf(between(one, other));

/** Where a key leads from a cell, if it is one that moves. */
function destination(cells: CellSheet, from: Position, event: KeyboardEvent) {
  const { row, column } = from;
  const { pageRows } = cells.viewport;
  const last = lastOf(cells.store.used);
  const [down, right] = ARROWS[event.key] ?? [];
  let to: Position | undefined;
  if (down !== undefined && right !== undefined) {
    to = hasControl(event)
      ? edgeFrom(cells, from, down, right)
      : { row: row + down, column: column + right };
  } else if (event.key === "Home") to = { row: hasControl(event) ? 0 : row, column: 0 };
  else if (event.key === "End") to = hasControl(event) ? last : { row, column: last.column };
  else if (event.key === "PageDown") to = { row: row + pageRows, column };
  else if (event.key === "PageUp") to = { row: row - pageRows, column };
  return to && confine(to, cells.limits);
}

function commandFor(cells: CellSheet, event: KeyboardEvent): (() => unknown) | undefined {
  const { selection, limits } = cells;
  const { range } = selection;
  const { key, shiftKey } = event;
  const [{ top, bottom }, { left, right }] = [limits, limits];
  if (key === " " && event.ctrlKey) return () => selection.cover({ ...range, top, bottom });
  if (key === " " && shiftKey) return () => selection.cover({ ...range, left, right });
  if (hasControl(event) && key === "a") return () => selection.cover(limits);
  if (key === "Escape" && !isAt(selection.active, selection.corner)) {
    return () => selection.set(selection.active);
  }
  if (!cells.options.canEdit) return undefined;

  if (key === "Enter" || key === "F2") return () => cells.begin("cell");
  if (key === "Delete" || key === "Backspace") return () => clearCells(cells);
  if (!hasControl(event) || event.altKey) return undefined;
  const letter = key.toLowerCase();
  if (letter === "z") return () => takeBack(cells, shiftKey ? "redoable" : "undoable");
  if (letter === "y") return () => takeBack(cells, "redoable");
  return letter === "d" ? () => fillDown(cells) : undefined;
}

/** A key on the grid itself. Tab is left to the browser, so that it leads out. */
export function takeGridKey(cells: CellSheet, event: KeyboardEvent): void {
  const { selection } = cells;
  const from = event.shiftKey ? selection.corner : selection.active;
  const to = event.altKey ? undefined : destination(cells, from, event);
  const command = commandFor(cells, event);
  if (to || command) event.preventDefault();

  if (to) {
    selection.set(event.shiftKey ? selection.active : to, to);
    cells.show(to);
  } else if (command) {
    command();
  } else {
    const isCharacter = /^(?:.|Dead|Process)$/u.test(event.key);
    // AltGr comes as Ctrl and Alt together.
    if (isCharacter && !event.metaKey && (!event.ctrlKey || event.altKey)) cells.begin("cell", "");
  }
}

/** A key in the cell's editor or in the bar. */
export function takeEntryKey(cells: CellSheet, event: KeyboardEvent): void {
  const { entry } = cells;
  if (!entry) return;
  const way = event.shiftKey ? -1 : 1;
  const arrow = entry.leavesByArrows ? ARROWS[event.key] : undefined;
  // A bar that the focus only passes through must let it go on.
  const isPassing = entry.place === "bar" && !entry.isChanged;

  if (event.key === "Enter") cells.commit(way, 0);
  else if (event.key === "Tab" && !isPassing) cells.commit(0, way);
  else if (event.key === "Escape") cells.cancel();
  else if (event.key === "F2") entry.leavesByArrows = !entry.leavesByArrows;
  else if (arrow && entry.canPoint) {
    const { from = entry.at, to = entry.at } = entry.pointed ?? {};
    const next = destination(cells, event.shiftKey ? to : from, event)!;
    entry.point(event.shiftKey && entry.pointed ? from : next, next);
    cells.show(next);
  } else if (arrow && !entry.draft.isFormula && !event.shiftKey) cells.commit(...arrow);
  else return;
  event.preventDefault();
  event.stopPropagation();
}
