import type { Sheet } from "#shared/api/sheets.ts";
import { formatSort, parseSort } from "../grid/sorting.ts";
import type { SheetState } from "./sheet-state.ts";

/**
 * An address may be older than the sheet's columns, so an order or a group that has lost its column
 * is passed over. A filter never is: that would show other rows without saying so.
 */
export function fitToSheet(state: SheetState, sheet: Sheet): SheetState {
  const canOrder = ({ column }: { column: string }) =>
    sheet.columns.some(({ id, type }) => id === column && type !== "geometry");
  let { grid } = state;

  const keys = parseSort(grid.sort ?? "");
  if (!keys.every(canOrder))
    grid = { ...grid, sort: formatSort(keys.filter(canOrder)) || undefined };
  if (grid.groupBy?.every(canOrder) === false) {
    grid = { ...grid, groupBy: undefined, expanded: undefined };
  }
  return { ...state, grid, bbox: sheet.geometry ? state.bbox : undefined };
}
