// Where a table ends on a worksheet that does not declare it as an Excel table.
import type { Area } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { referencesOf } from "#shared/formulas/tree.ts";
import type { ExchangedFormula, ExchangedName } from "../../formulas/exchange.ts";
import type { Header } from "../layout/header.ts";
import type { CellFormula } from "./cell-formulas.ts";
import type { SheetCell } from "./sheet-reader.ts";

/** The first line of the totals, and the first column of the cells beside the table. */
export interface Extent {
  totalsLine?: number;
  sideColumn?: number;
}

/** More rows than this, below the totals or beside the table, are data. */
const MOST_ROWS_APART = 25;
/** Tested on a formula's key, which starts with one sign. */
const SUMS_UP = /^.\+?(?:SUM|SUBTOTAL|AVERAGE|COUNT|MIN|MAX|MEDIAN)/i;

type Cells = readonly (SheetCell | undefined)[];

/** What a column has had so far, below the header. */
interface Seen {
  firstLine: number;
  lastLine: number;
  lastFormula: CellFormula | undefined;
  /** How many rows have their last cell in it. */
  rowsEnding: number;
}

const hasInputs = (cells: Cells): boolean =>
  cells.some((cell) => cell && !cell.formula && typeof cell.value !== "string");

/** Follows the first reading of a worksheet. */
export class ExtentSurvey {
  private readonly columns: (Seen | undefined)[] = [];
  private totals?: { line: number; summed: number; rows: number };

  constructor(
    private readonly sheet: string,
    private readonly header: Header,
    private readonly names: readonly ExchangedName[],
  ) {}

  add(cells: Cells, line: number): void {
    if (line < this.header.dataLine || cells.length === 0) return;
    if (this.totals && !(++this.totals.rows <= MOST_ROWS_APART && this.isFooter(cells))) {
      this.totals = undefined;
    }
    if (!this.totals && !hasInputs(cells)) this.noticeTotals(cells, line);

    cells.forEach((cell, column) => {
      const seen = (this.columns[column] ??= {
        firstLine: line,
        lastLine: line,
        lastFormula: undefined,
        rowsEnding: 0,
      });
      seen.lastLine = line;
      seen.lastFormula = cell!.formula;
      if (column === cells.length - 1) seen.rowsEnding++;
    });
  }

  /** Absent where the table is all that the worksheet has from its header on. */
  extent(): Extent | undefined {
    const sideColumn = this.sideColumn();
    const { totals } = this;
    const totalsLine = totals && totals.summed < (sideColumn ?? Infinity) ? totals.line : undefined;
    return (totalsLine ?? sideColumn) === undefined ? undefined : { totalsLine, sideColumn };
  }

  /** A further result, a note, or a label with its value. */
  private isFooter(cells: Cells): boolean {
    const filled = cells.filter(Boolean);
    if (filled.some((cell) => cell!.formula) && !hasInputs(cells)) return true;
    return filled.length <= 2 && filled.length < this.header.names.filter(Boolean).length;
  }

  private noticeTotals(cells: Cells, line: number): void {
    cells.forEach((cell, column) => {
      const { formula } = cell!;
      if (!formula || !SUMS_UP.test(formula.key)) return;
      // A running total is filled down its column.
      if (formula.key === this.columns[column]?.lastFormula?.key) return;
      const summed = this.areasOf(formula.inRow(line)).find((area) => this.isAllAbove(area, line));
      if (summed) this.totals ??= { line, summed: summed.columns!.first, rows: 1 };
    });
  }

  /** Those of this worksheet, given outright or by a name. */
  private areasOf(formula: ExchangedFormula): Area[] {
    const inside = (one?: ExchangedFormula) => (typeof one === "object" ? referencesOf(one) : []);
    const called = (wanted: string) =>
      this.names.find(({ name }) => nameKey(name) === nameKey(wanted))?.formula;
    return inside(formula)
      .flatMap((to) => (to.kind === "name" ? inside(called(to.name)) : to))
      .filter((to) => !to.workbook && nameKey(to.sheet ?? this.sheet) === nameKey(this.sheet))
      .flatMap((to) => (to.kind === "area" ? to.area : []));
  }

  private isAllAbove({ rows, columns }: Area, line: number): boolean {
    const seen = columns && this.columns[columns.first];
    if (!seen || !rows) return false;
    const [top, bottom] = [rows.first + 1, rows.last + 1];
    return top <= seen.firstLine && bottom >= seen.lastLine && bottom < line;
  }

  /** Past an empty column, a few cells that make no columns of the table. */
  private sideColumn(): number | undefined {
    const { names } = this.header;
    const width = Math.max(names.length, this.columns.length);
    const used = Array.from({ length: width }, (_, at) => at).filter(
      (at) => this.columns[at] ?? names[at],
    );
    const rowsFrom = (first: number) =>
      this.columns.slice(first).reduce((sum, seen) => sum + (seen?.rowsEnding ?? 0), 0);
    const rowCount = rowsFrom(0);
    return used.find((column, nth) => {
      // A lone column on the left is more likely the one that stands apart.
      if (nth < 2 || used[nth - 1] === column - 1) return false;
      const rows = rowsFrom(column);
      return rows <= MOST_ROWS_APART && rows * 2 <= rowCount;
    });
  }
}
