import type { Column } from "#shared/api/sheets.ts";
import { columnLetters } from "#shared/formulas/addresses.ts";
import { timeToSerial } from "#shared/formulas/serials.ts";
import { errorNamed, type Value } from "#shared/formulas/values.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumberType, toScalar } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { PlacedCell } from "../../formulas/exchange.ts";
import { cellRefused, cellText } from "../cell-text.ts";
import { cellXml, MAX_CELL_LENGTH, textCell } from "./cells.ts";
import type { FormulaWriter } from "./formula-writer.ts";
import { cellFormat, type LaidColumn, type Layout } from "./layout.ts";
import { openPart, RELATIONSHIPS, wrapped } from "./markup.ts";
import { HEADER_STYLE, type Styles } from "./styles.ts";

/** 1 March 1900. Excel has no dates before that year, and gives it a leap day that others do not. */
const FIRST_SAFE_SERIAL = 61;
/** From here on, General shows a whole number as 1.23E+11. */
const LONG_NUMBER = 1e11;
const WIDTHS = { least: 8, most: 60, padding: 2, sampleRows: 200 };
/** Freezing a header further down would leave little of the window to scroll. */
const LAST_FROZEN_ROW = 10;

function valueOf(cell: Cell, { state, formulaAt }: LaidColumn): Value {
  if (cell === null || typeof cell === "number" || typeof cell === "boolean") return cell;
  if (state.type === "date" || state.type === "datetime") {
    const serial = timeToSerial(toScalar(cell, state.type));
    if (serial >= FIRST_SAFE_SERIAL) return serial;
  }
  const text = cellText(cell, state);
  return (formulaAt && errorNamed(text)) ?? text;
}

/** In characters. Excel shows a number that is wider than its column as ####. */
function widthOf(column: Column, format: string | undefined, sample: Cell[]): number {
  const lengths = sample.map((cell) => (cell === null ? 0 : cellText(cell, column).length));
  const ornaments = isNumberType(column.type) ? (format?.split(";")[0]!.length ?? 0) : 0;
  const widest = Math.max(column.name.length, Math.max(0, ...lengths) + ornaments, WIDTHS.least);
  return Math.min(widest + WIDTHS.padding, WIDTHS.most);
}

function columnsXml(layout: Layout, sample: Cell[][]): string {
  const widths = new Map(
    layout.columns.map(({ state, format, column }, at) => {
      const cells = sample.map((row) => row[at]!);
      return [column, widthOf(state, format, cells)];
    }),
  );
  const hidden = layout.hiddenColumns();
  const columns = [...new Set([...widths.keys(), ...hidden])]
    .sort((a, b) => a - b)
    .map((column) => {
      const width = widths.get(column) ?? WIDTHS.least + WIDTHS.padding;
      const state = hidden.has(column) ? ' hidden="1"' : "";
      return `<col min="${column}" max="${column}" width="${width}"${state} customWidth="1"/>`;
    });
  return wrapped("cols", columns);
}

function heading(layout: Layout, firstRows: Cell[][]): string {
  const { headerRow } = layout.grid;
  const pane =
    headerRow > 0 && headerRow <= LAST_FROZEN_ROW
      ? `<pane ySplit="${headerRow}" topLeftCell="A${headerRow + 1}" activePane="bottomLeft" state="frozen"/>`
      : "";
  const views = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  return `${views}${columnsXml(layout, firstRows.slice(0, WIDTHS.sampleRows))}<sheetData>`;
}

/** Writes a sheet's rows in order, with the single cells above, among and below the table's. */
class RowWriter {
  /** The first of the single cells that is not written yet. */
  private next = 0;
  private rank = 0;
  private readonly columns: (LaidColumn & { letters: string; style: number })[];

  constructor(
    private readonly layout: Layout,
    private readonly styles: Styles,
    private readonly formulas: FormulaWriter,
  ) {
    this.columns = layout.columns.map((column) => ({
      ...column,
      letters: columnLetters(column.column - 1),
      style: styles.indexOf(column.format),
    }));
  }

  header(): string {
    const { grid, excelTable } = this.layout;
    const line = grid.headerRow;
    if (line === 0) return "";
    const names = this.byColumn(({ letters, header }) =>
      textCell(`${letters}${line}`, header, HEADER_STYLE),
    );
    // The header of an Excel table must be the very text that the table lists.
    return this.rowsAbove(line) + this.row(line, names, excelTable !== undefined);
  }

  tableRow(cells: Cell[]): string {
    const line = this.layout.grid.rowOf(this.rank++);
    const written = this.byColumn((column, at) => {
      const value = valueOf(cells[at]!, column);
      if (typeof value === "string" && value.length > MAX_CELL_LENGTH) {
        throw this.tooLong(column.state, value);
      }
      const reference = `${column.letters}${line}`;
      const formula = this.formulas.element(column.formulaAt?.(line), reference);
      const isGeneral = column.prefersGeneral && Math.abs(Number(value)) < LONG_NUMBER;
      return cellXml(reference, value, isGeneral ? 0 : column.style, formula);
    });
    return this.rowsAbove(line) + this.row(line, written);
  }

  /** The rows before `line` that have only single cells. */
  rowsAbove(line: number): string {
    const { cells } = this.layout.grid;
    let xml = "";
    while ((cells[this.next]?.row ?? Infinity) < line) xml += this.row(cells[this.next]!.row, []);
    return xml;
  }

  private byColumn(write: (column: RowWriter["columns"][number], at: number) => string): string[] {
    const written: string[] = [];
    this.columns.forEach((column, at) => (written[column.column - 1] = write(column, at)));
    return written;
  }

  private row(line: number, written: string[], keepsWritten = false): string {
    const { cells } = this.layout.grid;
    for (; cells[this.next]?.row === line; this.next++) {
      const cell = cells[this.next]!;
      if (!(keepsWritten && written[cell.column - 1])) written[cell.column - 1] = this.single(cell);
    }
    return `<row r="${line}">${written.join("")}</row>`;
  }

  private single(cell: PlacedCell): string {
    const { row, column, value } = cell;
    const reference = `${columnLetters(column - 1)}${row}`;
    if (typeof value === "string" && value.length > MAX_CELL_LENGTH) {
      const detail = `The cell ${reference} ${this.excess(value)}. Shorten it.`;
      throw new Problem(422, "cell-too-long-for-xlsx", detail);
    }
    const style = this.styles.indexOf(cellFormat(cell));
    return cellXml(reference, value, style, this.formulas.element(cell.formula, reference));
  }

  private excess(text: string): string {
    return (
      `in ${quote(this.layout.table.name)} has ${formatCount(text.length)} characters, ` +
      `and an Excel cell holds ${formatCount(MAX_CELL_LENGTH)}`
    );
  }

  private tooLong(column: Column, text: string): Problem {
    return cellRefused("cell-too-long-for-xlsx", column, this.rank, this.excess(text));
  }
}

export async function* worksheetXml(
  layout: Layout,
  styles: Styles,
  formulas: FormulaWriter,
): AsyncGenerator<string> {
  const { table, excelTable, lastRow, lastColumn } = layout;
  const writer = new RowWriter(layout, styles, formulas);
  const root = openPart("worksheet", excelTable ? ` xmlns:r="${RELATIONSHIPS}"` : "");
  yield `${root}<dimension ref="A1:${columnLetters(lastColumn - 1)}${lastRow}"/>`;

  let hasStarted = false;
  for await (const rows of table.rows(table.columns)) {
    // The widths come before the rows, and are judged by the first of them.
    if (!hasStarted) yield heading(layout, rows) + writer.header();
    hasStarted = true;
    yield rows.map((row) => writer.tableRow(row)).join("");
  }
  if (!hasStarted) yield heading(layout, []) + writer.header();
  const parts = excelTable ? '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>' : "";
  yield `${writer.rowsAbove(Infinity)}</sheetData>${parts}</worksheet>`;
}
