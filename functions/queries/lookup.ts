import type { Cell } from "#shared/values/cell.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { columnTest } from "./filtering.ts";
import type { Frame } from "./frame.ts";
import { chosenPositions, type GroupTest } from "./masks.ts";
import { sortKeyOf } from "./ranks.ts";
import { cellsAmong } from "./segment-tests.ts";
import { selectRows } from "./selection.ts";

/** Passes the rows whose cell is one of `cells`. Empty and flagged cells match nothing. */
export function holdsAnyOf(frame: Frame, column: ColumnState, cells: readonly Cell[]): GroupTest {
  const keys = new Set(cells.flatMap((cell) => sortKeyOf(cell, column.type) ?? []));
  return columnTest(frame, column, (segment) => cellsAmong(segment, keys));
}

export async function positionsHolding(frame: Frame, column: ColumnState, cells: readonly Cell[]) {
  if (cells.length === 0) return [];
  const { mask } = await selectRows(frame, [holdsAnyOf(frame, column, cells)]);
  return chosenPositions(mask);
}
