import type { Value } from "./values.ts";

/** Cells that follow each other down one column, from `row`, in the form quickest to scan. */
export type Run =
  /** NaN is an empty cell. */
  | { kind: "numbers"; row: number; values: Float64Array }
  /** A cell is `entry(code)`, for codes below `entries`. A test runs once for each entry. */
  | { kind: "coded"; row: number; codes: Uint32Array; entries: number; entry(code: number): Value }
  | { kind: "values"; row: number; values: readonly Value[] };

/** A sheet as formulas read it. Its cells do not change while a compiled formula is in use. */
export interface Grid {
  /** Every cell from this row down is empty, and every cell from this column on. */
  readonly height: number;
  readonly width: number;
  cell(row: number, column: number): Value;
  /** Runs in order, none reaching outside `top` to `bottom`. A row in no run is empty. */
  runs(column: number, top: number, bottom: number): Iterable<Run>;
  /** Whether the cell's formula calls SUBTOTAL. Asked only about cells of `values` runs. */
  isSubtotal?(row: number, column: number): boolean;
}

/** A rectangle of a grid, with both ends included. It may reach past the grid's last cell. */
export class Range {
  constructor(
    readonly grid: Grid,
    readonly top: number,
    readonly left: number,
    readonly bottom = top,
    readonly right = left,
  ) {}

  get height(): number {
    return this.bottom - this.top + 1;
  }

  get width(): number {
    return this.right - this.left + 1;
  }

  /** Counted from the range's own corner. */
  at(row: number, column: number): Value {
    return this.grid.cell(this.top + row, this.left + column);
  }

  part(row: number, column: number, height: number, width: number): Range {
    const [top, left] = [this.top + row, this.left + column];
    return new Range(this.grid, top, left, top + height - 1, left + width - 1);
  }
}

/** Several ranges: a union, or the same cells of several sheets. */
export class Union {
  constructor(readonly ranges: readonly Range[]) {}
}

/** A grid in memory, column after column. NaN in a typed array is an empty cell. */
export class ArrayGrid implements Grid {
  readonly width: number;

  constructor(
    readonly height: number,
    readonly cells: readonly Value[] | Float64Array,
  ) {
    this.width = cells.length / height;
  }

  cell(row: number, column: number): Value {
    const value = row < this.height ? this.cells[column * this.height + row] : null;
    return value === undefined || Number.isNaN(value) ? null : value;
  }

  runs(column: number, top: number, bottom: number): Run[] {
    const { cells, height } = this;
    const start = column * height + top;
    const end = column * height + Math.min(bottom + 1, height);
    if (cells instanceof Float64Array) {
      return [{ kind: "numbers", row: top, values: cells.subarray(start, end) }];
    }
    const values = end - start === cells.length ? cells : cells.slice(start, end);
    return [{ kind: "values", row: top, values }];
  }
}

/** Computed values in rows and columns. Unlike a reference, an array has no place in a sheet. */
export class ArrayValue extends Range {
  override part(row: number, column: number, height: number, width: number): ArrayValue {
    const { top, left, bottom, right } = super.part(row, column, height, width);
    return new ArrayValue(this.grid, top, left, bottom, right);
  }
}

/** `cells` run column after column. */
export const arrayOf = (height: number, cells: readonly Value[] | Float64Array): ArrayValue =>
  new ArrayValue(new ArrayGrid(height, cells), 0, 0, height - 1, cells.length / height - 1);

export const arrayOfRows = (rows: readonly (readonly Value[])[]): ArrayValue =>
  arrayOf(
    rows.length,
    rows[0]!.flatMap((_, column) => rows.map((row) => row[column] ?? null)),
  );

/** What a formula, or any part of it, gives. */
export type Operand = Value | Range | Union;
