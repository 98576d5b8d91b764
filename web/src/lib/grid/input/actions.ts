import { tick } from "svelte";
import { PIN_BUTTON, ROW_NUMBER } from "../columns/grid-columns.svelte.ts";
import type { Area, Position } from "../cursor/positions.ts";
import type { RowKey } from "../editing-port.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { cycleSort } from "../sorting.ts";

export interface CellTarget {
  position: Position;
  cell: HTMLElement;
}

/** The cell of this grid that an event comes from: none for an editor, a detail or a nested grid. */
export function cellOf(grid: GridModel, { target }: Event): CellTarget | undefined {
  if (!(target instanceof Element)) return undefined;
  const cell = target.closest<HTMLElement>("[data-column], [data-inert-to-grid]");
  const row = cell?.parentElement;
  const column = cell?.dataset.column;
  if (!cell || !column || row?.dataset.grid !== grid.id) return undefined;
  const position = { area: row.dataset.area as Area, index: Number(row.dataset.index), column };
  return { position, cell };
}

export const rowKeyAt = (grid: GridModel, position: Position): RowKey | undefined =>
  position.area === "new" ? "new" : grid.rowAt(position)?._id;

/** Opens the menu that belongs to a cell. False where it has none. */
export function openMenu(grid: GridModel, position: Position, anchor: HTMLElement): boolean {
  const { area, column } = position;
  const { data, unbound } = grid.columns.find(column) ?? {};
  if (area === "head" && (data ?? unbound)) grid.menu = { kind: "column", column, anchor };
  else if (area === "summary" && data) grid.menu = { kind: "summary", column, anchor };
  else if (grid.rowAt(position)) grid.menu = { kind: "row", position, anchor };
  else return false;
  return true;
}

/** What both a click and Enter do. False where the cell has nothing of the kind. */
export function activate(
  grid: GridModel,
  { position, cell }: CellTarget,
  addsSort: boolean,
): boolean {
  const { query, cursor } = grid;
  const { area, index, column } = position;
  const data = grid.columns.find(column)?.data;
  const line = area === "body" ? grid.lines.at(index) : undefined;
  const row = grid.rowAt(position);

  if (area === "head" && data && data.type !== "geometry") {
    query.reorder({ sort: cycleSort(query.sort, column, addsSort) });
  } else if (area === "summary") return openMenu(grid, position, cell);
  else if (area === "new" && column === ROW_NUMBER) grid.editor?.onadd();
  else if (line?.kind === "group") query.setOpen([line.group.path], !line.isOpen);
  else if (row && column === PIN_BUTTON) {
    grid.pins.toggle(row);
    void tick().then(() => cursor.focus({ show: false }));
  } else return false;
  return true;
}
