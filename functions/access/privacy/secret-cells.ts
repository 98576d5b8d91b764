import { ColumnAxis } from "../../formulas/column-axis.ts";
import { moves } from "../../formulas/locating.ts";
import type { BoundArea, BoundTable, End, Key } from "../../formulas/stored.ts";
import type { SheetState } from "../../workbooks/state.ts";

type Span = readonly [first: number, last: number];

const EVERYWHERE: Span = [-Infinity, Infinity];
const TABLE: Span = [0, 0];

const holds = ([first, last]: Span, at: number): boolean => at >= first && at <= last;

/**
 * The cells of one sheet that the public may not see, and whether a reference can reach any. It
 * goes by keys and reads no rows, so where it cannot tell, it says that the reference can.
 */
export class SecretCells {
  /** By column number. */
  readonly columns = new Set<number>();
  /** Single cells outside the table: the keys of their rows, by the key of their column. */
  readonly loose = new Map<Key, Set<Key>>();
  private readonly axis: ColumnAxis;
  private readonly gapRows: number;

  constructor(
    readonly sheet: SheetState,
    readonly isWhole: boolean,
  ) {
    this.axis = new ColumnAxis(sheet.grid.columns);
    this.gapRows = sheet.grid.rows.gaps.reduce((sum, [, count]) => sum + count, 0);
  }

  get hasAny(): boolean {
    return this.isWhole || this.columns.size > 0 || this.loose.size > 0;
  }

  has(row: Key, column: Key): boolean {
    return this.isWhole || this.columns.has(column) || this.loose.get(column)?.has(row) === true;
  }

  /** A cell of the table takes its column with it, since the rows and headers hold its value. */
  add(row: Key, column: Key): void {
    const isInTable = column > 0 && (row > 0 || row === -this.sheet.grid.rows.headerRow);
    if (isInTable) this.columns.add(column);
    else this.loose.set(column, (this.loose.get(column) ?? new Set<Key>()).add(row));
  }

  /** `isFilledDown`: the reference is a formula column's, so it moves only along the table. */
  areReachedBy(to: BoundArea | BoundTable, isFilledDown: boolean): boolean {
    if (this.isWhole || !this.hasAny) return this.isWhole;
    const across = this.columnsOf(to);
    const isAcross = (key: Key) => across && holds(across, this.axis.indexOf(key) ?? NaN);
    if ([...this.columns].some(isAcross)) return true;
    return [...this.loose].some(
      ([column, rows]) => isAcross(column) && this.reachesRows(to, rows, isFilledDown),
    );
  }

  /** Whether any column between these indexes moves, or lacks a cell, in the public's sheet. */
  changeColumns(first: number, last: number): boolean {
    const isIn = (span: Span) => (key: Key) => holds(span, this.axis.indexOf(key) ?? NaN);
    return (
      [...this.columns].some(isIn([0, last])) || [...this.loose.keys()].some(isIn([first, last]))
    );
  }

  private columnsOf(to: BoundArea | BoundTable): Span | undefined {
    const { axis } = this;
    if (to.kind === "table") {
      const [first, last = first] = to.columns;
      return first === undefined ? [axis.left, axis.right] : axis.span(first, last!);
    }
    const [first, last] = to.columns ?? [];
    const isTied = first && last && "key" in first && "key" in last && to.lastSheet === undefined;
    return isTied ? axis.span(first.key, last.key) : EVERYWHERE;
  }

  private reachesRows(to: BoundArea | BoundTable, rows: Set<Key>, isFilledDown: boolean): boolean {
    const isAmong = (span: Span) => [...rows].some((row) => holds(span, this.levelOf(row)));
    if (to.kind === "table") {
      const isBody = to.sections.every((section) => section === "data" || section === "this row");
      return !isBody || isAmong(TABLE);
    }
    if (!to.rows || to.lastSheet !== undefined) return true;
    const [first, last] = to.rows;
    if ("key" in first && "key" in last && first.key === last.key) return rows.has(first.key);
    if (moves(to.rows) && !isFilledDown) return true;

    const levelsOf = (end: End) => ("key" in end ? [this.levelOf(end.key)] : [0, end.offset]);
    const levels = to.rows.flatMap(levelsOf);
    return isAmong([Math.min(...levels), Math.max(...levels)]);
  }

  /** 0 for every row amid the table's, and otherwise how far above or below them a row stands. */
  private levelOf(row: Key): number {
    const { above } = this.sheet.grid.rows;
    if (row > 0) return 0;
    return -row <= above ? -row - above - 1 : Math.max(0, -row - above - this.gapRows);
  }
}
