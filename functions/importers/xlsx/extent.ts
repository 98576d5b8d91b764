// Where a table ends on a worksheet that does not declare it as an Excel table.
import { movedArea, type Area } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { printFormula } from "#shared/formulas/print.ts";
import { referencesOf, type Formula } from "#shared/formulas/tree.ts";
import type { ExchangedName } from "../../formulas/exchange.ts";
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
/** A formula's text, like its key, starts with one sign. */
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
  private readonly names = new Map<string, Formula>();
  private totals?: { line: number; summed: number; rows: number };

  constructor(
    private readonly sheet: string,
    private readonly header: Header,
    names: readonly ExchangedName[],
  ) {
    // The worksheet's own come last, and so hide the workbook's.
    for (const scope of [undefined, sheet]) {
      for (const { name, formula } of names.filter((each) => each.scope === scope)) {
        if (typeof formula === "object") this.names.set(nameKey(name), formula);
      }
    }
  }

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
      // A running total is filled down its column.
      if (!formula || formula.key === this.columns[column]?.lastFormula?.key) return;
      const areas = this.summedBy(formula, line, column);
      const summed = areas.find((area) => this.isAllAbove(area, line));
      if (summed) this.totals ??= { line, summed: summed.columns!.first, rows: 1 };
    });
  }

  /** The areas of this worksheet that a formula sums up. A name may stand for it, or for them. */
  private summedBy(formula: CellFormula, line: number, column: number): Area[] {
    const { key } = formula;
    const byName = this.names.get(nameKey(key.slice(1)));
    if (!SUMS_UP.test(byName ? printFormula(byName) : key)) return [];

    const named = (tree?: Formula) =>
      tree ? this.areasOf(tree).map((area) => movedArea(area, line - 1, column)) : [];
    const tree = byName ?? formula.inRow(line);
    if (typeof tree === "string") return [];
    const inNames = referencesOf(tree).flatMap((to) =>
      to.kind === "name" ? named(this.names.get(nameKey(to.name))) : [],
    );
    return [...(byName ? named(tree) : this.areasOf(tree)), ...inNames];
  }

  private areasOf(tree: Formula): Area[] {
    return referencesOf(tree)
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
