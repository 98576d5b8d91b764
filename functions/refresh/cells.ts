import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import type { Frame } from "../queries/frame.ts";
import { columnByNumber, type ColumnState } from "../workbooks/state.ts";

/** A frame's cells in the type that a column will have. Null where it lacks the column or the row. */
export async function cellsAs(
  frame: Frame | undefined,
  { number, type }: ColumnState,
  positions: ArrayLike<number>,
): Promise<Cell[]> {
  const own = frame && columnByNumber(frame.sheet, number);
  if (!own) return new Array<Cell>(positions.length).fill(null);
  const cells = await frame.cellsAt(own, positions);
  return own.type === type ? cells : cells.map((cell) => convertCell(cell, type));
}
