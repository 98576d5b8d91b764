import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import type { Frame } from "../../queries/frame.ts";
import type { ColumnState } from "../../workbooks/state.ts";

const ROWS_PER_GROUP = 500;

/** Rows spread over the first group and the last, so that a column costs two segments at most. */
async function samplePositions(frame: Frame): Promise<number[]> {
  const live = await frame.live();
  const ends = frame.groups.filter(({ index }) => index === 0 || index === frame.groups.length - 1);
  const positions = ends.flatMap(({ start, length }) => {
    const count = Math.min(length, ROWS_PER_GROUP);
    return Array.from(
      { length: count },
      (_, index) => start + Math.floor((index * length) / count),
    );
  });
  return positions.filter((position) => live[position] === 1);
}

export interface Sample {
  /** Each value once, without empty and flagged cells. */
  values: Cell[];
  /** Whether nearly every row has a value of its own. */
  isKeyLike: boolean;
}

/** Real files repeat or leave out a key now and then. */
export const LEAST_DISTINCT_SHARE = 0.95;

export async function sampleColumn(frame: Frame, column: ColumnState): Promise<Sample> {
  const cells = await frame.cellsAt(column, await samplePositions(frame));
  const values = [...new Set(cells)].filter(
    (cell) => cell !== null && !isFlagged(cell, column.type),
  );
  const isKeyLike = values.length > 0 && values.length >= cells.length * LEAST_DISTINCT_SHARE;
  return { values, isKeyLike };
}
