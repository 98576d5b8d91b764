import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import {
  movedArea,
  SHEET_ROWS,
  type Area as Cells,
  type Span,
} from "#shared/formulas/addresses.ts";
import { mapReferences, type Formula } from "#shared/formulas/tree.ts";
import { limits } from "#shared/limits.ts";
import type { ExchangedFormula } from "../../formulas/exchange.ts";
import { addressOf, holds, readArea, type Area } from "./addresses.ts";
import type { FormulaReader } from "./formula-reader.ts";
import type { Attributes } from "./xml.ts";

/** Each cell of an array formula computes the whole array, so a large one keeps only results. */
const MOST_ARRAY_CELLS = 1_000;

/** Quoted and bracketed parts, to be passed over, or the number of a row that has no `$`. */
const RELATIVE_ROW =
  /"[^"]*"|'[^']*'|\[[^[\]]*\]|(?<=(?<![\p{L}\d_.\\])[A-Z]{1,3}|:)\d+(?![\p{L}\d_.(![])|(?<![\p{L}\d_.$])\d+(?=:)/giu;

const withAreas = (formula: Formula, change: (area: Cells) => Cells): Formula =>
  mapReferences(formula, (to) => (to.kind === "area" ? { ...to, area: change(to.area) } : to));

/** A formula as one cell has it. It is parsed only when asked, as a column may hold a million. */
export class CellFormula {
  private knownKey: string | undefined;
  private parsed: ExchangedFormula | undefined;
  private readonly neighbours: CellFormula[] = [];

  constructor(
    private readonly reader: FormulaReader,
    private readonly text: string,
    private readonly isArray: boolean,
    private readonly row: number,
    private readonly column: number,
  ) {}

  /** The same for the formulas of a column that was filled down. */
  get key(): string {
    const relative = (part: string) => (/^\d/.test(part) ? `{${Number(part) - this.row}}` : part);
    return (this.knownKey ??=
      (this.isArray ? "{" : "=") + this.text.replace(RELATIVE_ROW, relative));
  }

  private get tree(): ExchangedFormula {
    return (this.parsed ??= this.reader.read(this.text, this.isArray ? "array" : "legacy"));
  }

  private textAt(row: number, column: number): string {
    const relative = translateFormulaToR1C1(this.text, addressOf(this.row, this.column));
    return translateFormulaToA1(relative, addressOf(row, column));
  }

  /** The copy that stands in the same row of another column. */
  inColumn(column: number): CellFormula {
    if (column === this.column) return this;
    const { reader, isArray, row } = this;
    return (this.neighbours[column] ??= new CellFormula(
      reader,
      this.textAt(row, column),
      isArray,
      row,
      column,
    ));
  }

  /** The copy that stands in another row of its column. */
  inRow(row: number): ExchangedFormula {
    const { tree } = this;
    if (row === this.row) return tree;
    if (typeof tree === "string") return `=${this.textAt(row, this.column)}`;
    return withAreas(tree, (area) => movedArea(area, row - this.row, 0));
  }

  /**
   * What a column's formula would be in the table's first row. It may reach above row 1, as a
   * moving average does, so its rows neither wrap around nor change their order.
   */
  asColumnFrom(firstRow: number): Formula | undefined {
    const { tree } = this;
    const by = firstRow - this.row;
    const shifted = (rows: Span): Span => ({
      ...rows,
      first: rows.first + (rows.firstFixed ? 0 : by),
      last: rows.last + (rows.lastFixed ? 0 : by),
    });
    if (typeof tree === "string") return undefined;
    return withAreas(tree, (area) => ({ ...area, rows: area.rows && shifted(area.rows) }));
  }
}

/** Gives each cell of one worksheet its formula, which the file may have written in another. */
export class CellFormulas {
  /** Formulas of which only the results can be kept. */
  readonly dropped = { count: 0, first: "" };
  private readonly shared = new Map<string | undefined, CellFormula>();
  /** The latest array formula in each column. Arrays never overlap, so any earlier one has ended. */
  private readonly arrays = new Map<number, { area: Area; text: string }>();

  constructor(
    private readonly sheet: string,
    private readonly reader: FormulaReader,
  ) {}

  /** For a cell with an `<f>`. */
  written(row: number, column: number, { t, si, ref }: Attributes, text: string) {
    // Formulas are moved by their addresses, and Excel has none this far down.
    if (row > SHEET_ROWS) return this.drop(row, column);
    if (text === "") {
      if (t === undefined) return this.spilled(row, column);
      const first = t === "shared" ? this.shared.get(si) : undefined;
      return first ? first.inColumn(column) : this.drop(row, column);
    }
    if (t === "dataTable" || text.length > limits.formulaLength * 2) return this.drop(row, column);
    this.reader.notice(this.sheet, text);

    const area = t === "array" ? readArea(ref) : undefined;
    const size = area ? (area.bottom - area.top + 1) * (area.right - area.left + 1) : 1;
    if (size > MOST_ARRAY_CELLS) return this.drop(row, column);
    if (area && size > 1) {
      for (let at = area.left; at <= area.right; at++) this.arrays.set(at, { area, text });
      return this.spilled(row, column);
    }
    const formula = new CellFormula(this.reader, text, t === "array", row, column);
    if (t === "shared") this.shared.set(si, formula);
    return formula;
  }

  /** A cell of an array formula takes its own part of the array, since nothing spills here. */
  spilled(row: number, column: number): CellFormula | undefined {
    const array = this.arrays.get(column);
    if (!array || !holds(array.area, row, column)) return undefined;
    const { area, text } = array;
    const part = `INDEX(${text},${row - area.top + 1},${column - area.left + 1})`;
    return new CellFormula(this.reader, part, true, row, column);
  }

  private drop(row: number, column: number): CellFormula | undefined {
    this.dropped.count++;
    this.dropped.first ||= addressOf(row, column);
    return undefined;
  }
}
