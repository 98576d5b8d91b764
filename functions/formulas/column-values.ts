import type { Run as CellRun } from "#shared/formulas/ranges.ts";
import { traitsOf } from "#shared/formulas/traits.ts";
import { NAME, type Value } from "#shared/formulas/values.ts";
import { lastAtMost } from "../bases/bisect.ts";
import type { Group } from "../queries/frame.ts";
import { columnByNumber, type ColumnState } from "../workbooks/state.ts";
import type { Page } from "./book.ts";
import type { Calculator, Program } from "./calculator.ts";
import { Results } from "./results.ts";
import type { RowAxis, Stretch } from "./row-axis.ts";
import type { Holder } from "./run.ts";
import { indexIn, StoredColumn } from "./stored-column.ts";
import type { Key, LooseCell, LooseColumn, StoredFormula } from "./stored.ts";
import { cellLabel } from "./writing.ts";

/** The loose cells of a column that bear on its values, in the order of their rows. */
interface Exceptions {
  rows: number[];
  cells: LooseCell[];
  indexes: Map<number, number>;
}

/** What it costs to set up one run of cells. */
const RUN_STEPS = 20;
const NONE: Exceptions = { rows: [], cells: [], indexes: new Map() };
const placed = new WeakMap<RowAxis, WeakMap<LooseColumn, Exceptions>>();

function exceptionsOf(axis: RowAxis, cells?: LooseColumn): Exceptions {
  if (!cells) return NONE;
  const byColumn = placed.get(axis) ?? new WeakMap<LooseColumn, Exceptions>();
  placed.set(axis, byColumn);
  if (!byColumn.has(cells)) {
    const found = Object.entries(cells)
      .filter(([, cell]) => cell.formula ?? cell.isConstant ?? cell.value !== undefined)
      .map(([key, cell]) => ({ row: axis.rowOf(Number(key)) ?? -1, cell }))
      .filter(({ row }) => row >= 0)
      .sort((a, b) => a.row - b.row);
    byColumn.set(cells, {
      rows: found.map(({ row }) => row),
      cells: found.map(({ cell }) => cell),
      indexes: new Map(found.map(({ row }, index) => [row, index])),
    });
  }
  return byColumn.get(cells)!;
}

/** The values under one letter of a sheet, from whatever gives them. Rows count from 0. */
export class ColumnValues implements Holder {
  readonly key: Key;
  readonly column: ColumnState | undefined;
  readonly stored: StoredColumn | undefined;
  private readonly rows: RowAxis;
  private readonly headerRow: number;
  private readonly exceptions: Exceptions;
  private readonly resultsByGroup: (Results | undefined)[] = [];
  private exceptionResults?: Results;
  private program?: Program;

  constructor(
    private readonly calculator: Calculator,
    private readonly page: Page,
    readonly index: number,
  ) {
    const { sheet, frame } = page;
    this.key = page.columns.keyAt(index);
    this.column = columnByNumber(sheet, this.key);
    this.stored = this.column && new StoredColumn(frame, this.column);
    this.rows = page.rows;
    this.headerRow = this.column ? sheet.grid.rows.headerRow - 1 : -1;
    this.exceptions = exceptionsOf(this.rows, sheet.grid.cells[this.key]);
  }

  /** The rows that are not simply the table's, in order. */
  get exceptionRows(): readonly number[] {
    return this.exceptions.rows;
  }

  cell(row: number): Value {
    const exception = this.exceptions === NONE ? undefined : this.exceptions.indexes.get(row);
    if (exception !== undefined) {
      const { formula } = this.exceptions.cells[exception]!;
      if (!formula) return this.constant(row);
      return this.known(this.ownResults().get(exception), row);
    }
    const stretch = this.rows.stretchAt(row);
    if (!stretch || !this.column) return row === this.headerRow ? this.column!.name : null;
    if (!this.column.calculation) return this.stored!.value(stretch, row);
    return this.known(this.results(stretch.group).get(indexIn(stretch, row)), row);
  }

  formulaAt(row: number): StoredFormula | undefined {
    const exception = this.exceptionAt(row);
    if (exception) return exception.formula;
    return this.rows.stretchAt(row) && this.column?.calculation;
  }

  isSubtotal(row: number): boolean {
    const tree = this.exceptionAt(row)?.formula?.tree;
    return typeof tree === "object" && traitsOf(tree).subtotal;
  }

  runs(top: number, bottom: number): CellRun[] {
    const stretches = this.column ? this.rows.stretchesIn(top, bottom) : [];
    if (!this.column?.calculation) this.stored?.require(stretches.map(({ group }) => group));

    const { rows } = this.exceptions;
    const singles = rows.slice(lastAtMost(rows, top - 1) + 1, lastAtMost(rows, bottom) + 1);
    if (this.headerRow >= top && this.headerRow <= bottom && !this.exceptionAt(this.headerRow)) {
      singles.splice(lastAtMost(singles, this.headerRow) + 1, 0, this.headerRow);
    }
    this.calculator.budget.spend(RUN_STEPS * (stretches.length + singles.length));

    const runs: CellRun[] = [];
    let next = 0;
    const takeSingles = (upTo: number) => {
      for (; next < singles.length && singles[next]! <= upTo; next++) {
        runs.push({ kind: "values", row: singles[next]!, values: [this.cell(singles[next]!)] });
      }
    };
    for (const stretch of stretches) {
      const end = Math.min(stretch.row + stretch.length, bottom + 1);
      for (let row = Math.max(stretch.row, top); row < end;) {
        takeSingles(row - 1);
        const until = Math.min(end, singles[next] ?? Infinity);
        if (until > row) runs.push(this.tableRun(stretch, row, until - row));
        row = until + 1;
      }
    }
    takeSingles(bottom);
    return runs;
  }

  compute(row: number): Value {
    const own = this.exceptionAt(row)?.formula;
    const formula = own ?? this.column!.calculation!;
    const home = this.page.sheet.number;
    const program = own
      ? this.calculator.programOf(own, home)
      : (this.program ??= this.calculator.programOf(formula, home));
    if (program) return program.value({ row, column: this.index });
    return formula.hasResult ? (this.constant(row) ?? NAME) : NAME;
  }

  keep(row: number, value: Value): void {
    const exception = this.exceptions === NONE ? undefined : this.exceptions.indexes.get(row);
    if (exception === undefined) {
      const stretch = this.rows.stretchAt(row)!;
      this.results(stretch.group).set(indexIn(stretch, row), value);
    } else {
      this.ownResults().set(exception, value);
    }
  }

  label(row: number): string {
    return cellLabel(this.page.sheet, { row, column: this.index });
  }

  private exceptionAt(row: number): LooseCell | undefined {
    if (this.exceptions === NONE) return undefined;
    return this.exceptions.cells[this.exceptions.indexes.get(row) ?? -1];
  }

  /** What the cell holds apart from any formula. */
  private constant(row: number): Value {
    const value = this.exceptionAt(row)?.value;
    if (value !== undefined) return value;
    const stretch = this.rows.stretchAt(row);
    return stretch && this.stored ? this.stored.value(stretch, row) : null;
  }

  private known(result: Value | undefined, row: number): Value {
    return result === undefined ? this.calculator.current.compute(this, row) : result;
  }

  private tableRun(stretch: Stretch, row: number, length: number): CellRun {
    if (!this.column!.calculation) return this.stored!.run(stretch, row, length);
    const results = this.results(stretch.group);
    const start = indexIn(stretch, row);
    let isNumbers = true;
    for (let offset = 0; offset < length; offset++) {
      if (!Number.isNaN(results.numbers[start + offset])) continue;
      if (typeof this.known(results.get(start + offset), row + offset) !== "number") {
        isNumbers = false;
      }
    }
    if (isNumbers) {
      return { kind: "numbers", row, values: results.numbers.subarray(start, start + length) };
    }
    const values = Array.from({ length }, (_, offset) => results.get(start + offset)!);
    return { kind: "values", row, values };
  }

  private results({ index, length }: Group): Results {
    return (this.resultsByGroup[index] ??= Results.of(`${this.resultKey}/${index}`, length));
  }

  private ownResults(): Results {
    const { length } = this.exceptions.rows;
    return (this.exceptionResults ??= Results.of(`${this.resultKey}/own`, length));
  }

  private get resultKey(): string {
    return this.calculator.keyOf(this.page, this.key);
  }
}
