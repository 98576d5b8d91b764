/** Row 0 is the header, and column 0 holds the row numbers. */
export interface CellPosition {
  row: number;
  column: number;
}

interface KeyPress {
  key: string;
  ctrlKey: boolean;
  metaKey: boolean;
}

export const clampPosition = (position: CellPosition, last: CellPosition): CellPosition => ({
  row: Math.min(Math.max(position.row, 0), last.row),
  column: Math.min(Math.max(position.column, 0), last.column),
});

/** Where a key of the ARIA grid pattern leads, or `undefined` for any other key. */
export function moveByKey(
  press: KeyPress,
  { row, column }: CellPosition,
  last: CellPosition,
  rowsInView: number,
): CellPosition | undefined {
  const toCorner = press.ctrlKey || press.metaKey;
  const targets: Record<string, CellPosition> = {
    ArrowUp: { row: row - 1, column },
    ArrowDown: { row: row + 1, column },
    ArrowLeft: { row, column: column - 1 },
    ArrowRight: { row, column: column + 1 },
    PageUp: { row: row - rowsInView, column },
    PageDown: { row: row + rowsInView, column },
    Home: { row: toCorner ? 0 : row, column: 0 },
    End: { row: toCorner ? last.row : row, column: last.column },
  };
  const target = targets[press.key];
  return target && clampPosition(target, last);
}
