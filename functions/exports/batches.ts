// Reads the rows of an export, in their order and in bounded memory.
import type { Cell } from "#shared/values/cell.ts";
import { GROUP_ROWS } from "../bases/group-writer.ts";
import type { Frame } from "../queries/frame.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { readRows } from "../sheets/stored-rows.ts";
import type { ColumnState } from "../workbooks/state.ts";

// Both in groups' worth of rows. A group is at most 24 MiB as JSON.
const BATCH = 1 / 8;
const WINDOW = 8;

/**
 * A stored group is bounded in cells and in bytes. So a row counts as its share of its group, and
 * a part of large shapes has few rows.
 */
function* partsOf(frame: Frame, positions: Uint32Array, size: number): Generator<Uint32Array> {
  const { groups } = frame.base.manifest;
  let start = 0;
  let load = 0;
  for (let index = 0; index < positions.length; index++) {
    const group = frame.base.groupOf(positions[index]!);
    // The last group is short because the rows ran out, which says nothing of their size.
    load += 1 / (group < groups.length - 1 ? groups[group]!.length : GROUP_ROWS);
    if (load < size && index < positions.length - 1) continue;
    yield positions.subarray(start, index + 1);
    start = index + 1;
    load = 0;
  }
}

async function cellsOf(frame: Frame, positions: Uint32Array, columns: readonly ColumnState[]) {
  const ids = Array.from(positions, (position) => frame.idAt(position));
  return (await readRows(frame.sheet, ids, columns)).map(({ cells }) => cells);
}

export async function* readDirectly(
  frame: Frame,
  positions: Uint32Array,
  columns: readonly ColumnState[],
): AsyncGenerator<Cell[][]> {
  for (const batch of partsOf(frame, positions, BATCH)) yield await cellsOf(frame, batch, columns);
}

/**
 * For sorted rows of a sheet that the cache cannot hold, where each batch would download it anew.
 * It gathers many batches in one pass through the sheet, as JSON, which takes the least memory.
 */
export async function* readInWindows(
  frame: Frame,
  positions: Uint32Array,
  columns: readonly ColumnState[],
): AsyncGenerator<Cell[][]> {
  for (const window of partsOf(frame, positions, WINDOW)) {
    const gathered = new Map<number, string>();
    for (const batch of partsOf(frame, window.toSorted(), BATCH)) {
      const rows = await cellsOf(frame, batch, columns);
      rows.forEach((cells, row) => gathered.set(batch[row]!, JSON.stringify(cells)));
      await yieldToRequests();
    }
    for (const batch of partsOf(frame, window, BATCH)) {
      yield Array.from(batch, (position) => JSON.parse(gathered.get(position)!) as Cell[]);
    }
  }
}
