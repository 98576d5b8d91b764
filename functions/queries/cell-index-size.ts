// What cells take once they are the keys of a `Map` or a `Set`.
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";

const ENTRY_BYTES = 80;
/** A small budget would otherwise turn little work into very many passes. */
const SMALLEST_PASS_BYTES = 4 * 1024 * 1024;

/** A string takes up to two bytes for each of its UTF-8. */
export const indexBytes = (entries: number, textBytes: number): number =>
  entries * ENTRY_BYTES + 2 * textBytes;

/** For so many different cells of a column, judged by its size in the base. */
export function columnIndexBytes(frame: Frame, column: ColumnState, cells: number): number {
  const perRow = frame.storedBytes(column) / Math.max(1, frame.sheet.base.rowCount);
  return indexBytes(cells, column.type === "text" ? Math.ceil(cells * perRow) : 0);
}

/** An index that would be larger is built in parts, with a pass over its column for each. */
export const passBytes = (): number =>
  Math.max(Math.floor(memory().budget / 4), SMALLEST_PASS_BYTES);
