import type { Geometry } from "geojson";

/**
 * A row of text cells. Each is a range of one string, so that its shape can be checked without
 * copying it out. A reader may fill the same object again for its next row.
 */
export interface TextRow {
  readonly text: string;
  /** The number of cells up to the last that is not empty. */
  readonly count: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Not zero where the file marks the cell as a string: by quotes, or by its type. */
  readonly quoted: Uint8Array;
  /** The numbers and geometries, where the format gives them as such. */
  readonly typed: readonly (number | Geometry | undefined)[] | undefined;
  /** The cell's text. It differs from its range where the format escapes characters. */
  cell(index: number): string;
}

/** V8 keeps the whole of a string alive for as long as a slice of it lives, so keep copies. */
export const detached = (text: string): string => structuredClone(text);

/** The cells as strings that are safe to keep. */
export const copyCells = (row: TextRow): string[] =>
  Array.from({ length: row.count }, (_, index) => detached(row.cell(index)));

export function textRow(cells: readonly string[]): TextRow {
  const starts = new Int32Array(cells.length);
  const ends = new Int32Array(cells.length);
  let offset = 0;
  cells.forEach((cell, index) => {
    starts[index] = offset;
    offset += cell.length;
    ends[index] = offset;
  });
  const count = cells.findLastIndex(Boolean) + 1;
  const quoted = new Uint8Array(cells.length);
  const cell = (index: number) => cells[index] ?? "";
  return { text: cells.join(""), count, starts, ends, quoted, typed: undefined, cell };
}
