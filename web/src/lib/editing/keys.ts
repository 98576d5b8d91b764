import type { EditSession } from "./edit-session.ts";

type Action = () => unknown;

function shortcut({ key, shiftKey }: KeyboardEvent, { context, cells, selection }: EditSession) {
  const letter = key.toLowerCase();
  if (letter === "z") return () => selection.takeBack(shiftKey ? "redo" : "undo");
  if (letter === "y") return () => selection.takeBack("redo");
  if (letter === "d" && context.grid.active?.row) return () => selection.fillDown();
  return key === "Enter" && context.grid.active?.rowId === "new" ? () => cells.addRow() : undefined;
}

function inAddLine({ key, shiftKey }: KeyboardEvent, session: EditSession): Action | undefined {
  const { context, line, cells } = session;
  const column = context.grid.active?.column;
  if (key === "Enter" && (shiftKey || !column)) return () => cells.addRow({ inForm: shiftKey });
  if (key === "Escape" && line.entries.size > 0) return () => line.clear();
  const isErasing = key === "Delete" || key === "Backspace";
  return isErasing && column ? () => line.entries.set(column.id, { value: null }) : undefined;
}

function inRow({ key, shiftKey }: KeyboardEvent, session: EditSession): Action | undefined {
  const { context, selection } = session;
  const { row, column } = context.grid.active ?? {};
  if (!row) return undefined;
  if (key === "Enter" && shiftKey) return () => context.openForm(row, column?.id);
  if (key === "Delete") return () => selection.deleteOrClear();
  // Macs have no Delete key, and emptying a whole row is rarely what is meant.
  if (key === "Backspace") return () => (column ? selection.clear() : selection.deleteRows());
  const unsaved = context.held.unsavedIn(row._id).filter((cell) => cell.column === column?.id);
  return key === "Escape" && unsaved.length > 0 ? () => context.held.discard(unsaved) : undefined;
}

function inCell({ key, shiftKey }: KeyboardEvent, { context, cells }: EditSession) {
  const column = context.grid.active?.column;
  if (!column) return undefined;
  const toggles = column.type === "boolean" && !shiftKey && (key === " " || key === "Enter");
  if (toggles) return () => cells.toggle();
  if (key === "Enter" || key === "F2") return () => cells.begin();
  return /^\S$/u.test(key) ? () => cells.begin(key) : undefined;
}

/** Acts on a key that was pressed in the grid, outside an editor. True where it was taken. */
export function takeKey(event: KeyboardEvent, session: EditSession): boolean {
  // The text of an accent or an input method arrives later, in the field that has the focus by then.
  if (event.key === "Dead" || event.key === "Process") return session.cells.begin("");

  // On Windows, AltGr comes as Ctrl with Alt.
  const isCharacter = event.altKey && event.ctrlKey && /^\S$/u.test(event.key);
  if (event.altKey && !isCharacter) return false;
  const inLine = session.context.grid.active?.rowId === "new" ? inAddLine : inRow;
  const action =
    (event.ctrlKey || event.metaKey) && !isCharacter
      ? shortcut(event, session)
      : (inLine(event, session) ?? inCell(event, session));
  if (!action) return false;
  event.preventDefault();
  void action();
  return true;
}
