/** One of the first rows of a table. */
export interface SampleRow {
  line: number;
  /** Up to the last that is not empty. */
  cells: string[];
  /** The number of cells as written. */
  width: number;
}

/** How many rows the dialect and the header are told from. */
export const SAMPLE_ROWS = 200;

export const hasText = (row: SampleRow): boolean => row.cells.length > 0;

/** The width that most rows have, leaving aside rows of one cell, which may be titles. Else 1. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>();
  let usual = 1;
  for (const { width } of rows) {
    if (width === 1) continue;
    const count = (counts.get(width) ?? 0) + 1;
    counts.set(width, count);
    if (count >= (counts.get(usual) ?? 0)) usual = width;
  }
  return usual;
}
