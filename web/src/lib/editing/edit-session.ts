import type { Link } from "#shared/api/links.ts";
import type { GridPort } from "../grid/editing-port.ts";
import { AddLine } from "./add-line.svelte.ts";
import { CellEditing } from "./cell-editing.svelte.ts";
import { EditContext } from "./edit-context.ts";
import { SelectionCommands } from "./selection-commands.ts";

/** Everything that edits one sheet in one grid. */
export interface EditSession {
  context: EditContext;
  line: AddLine;
  cells: CellEditing;
  selection: SelectionCommands;
}

export function startSession(grid: GridPort, links: () => readonly Link[]): EditSession {
  const context = new EditContext(grid, links);
  const line = new AddLine(context);
  const cells = new CellEditing(context, line);
  return { context, line, cells, selection: new SelectionCommands(context) };
}
