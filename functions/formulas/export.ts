import type { Value } from "#shared/formulas/values.ts";
import type { Formula } from "#shared/formulas/tree.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import type { Page } from "./book.ts";
import { Calculator } from "./calculator.ts";
import type { ExchangedName, ExportedGrid, ExportedWorkbook, PlacedCell } from "./exchange.ts";
import { A1 } from "./locating.ts";
import { looseCells } from "./stored.ts";
import { Writer } from "./writing.ts";

async function placedCells(calculator: Calculator, page: Page, writer: Writer) {
  const { sheet, rows, columns } = page;
  const standing = [...looseCells(sheet.grid)]
    .map(([rowKey, key, cell]) => ({
      row: rows.rowOf(rowKey) ?? -1,
      column: columns.indexOf(key) ?? -1,
      cell,
    }))
    .filter(({ row, column }) => row >= 0 && column >= 0)
    .sort((a, b) => a.row - b.row || a.column - b.column);

  const values = calculator.values(page);
  const results: Value[] = [];
  await calculator.run(() => {
    while (results.length < standing.length) {
      const { row, column } = standing[results.length]!;
      results.push(values.column(column).cell(row));
    }
  });
  return standing.map(({ row, column, cell }, index): PlacedCell => {
    const under = values.column(column);
    const formula = under.formulaAt(row);
    const format = cell.format ?? (rows.stretchAt(row) && sheet.grid.formats[under.key]);
    return {
      row: row + 1,
      column: column + 1,
      value: results[index]!,
      ...(formula && { formula: writer.write(formula, { sheet: sheet.number, row, column }) }),
      ...(format && { format }),
    };
  });
}

async function exportGrid(
  calculator: Calculator,
  page: Page,
  writer: Writer,
): Promise<ExportedGrid> {
  const { sheet, rows, columns } = page;
  const { table, formats } = sheet.grid;
  const { headerRow } = sheet.grid.rows;
  const area = {
    top: headerRow || rows.top + 1,
    left: columns.left + 1,
    bottom: rows.bottom + (table?.hasTotals ? 2 : 1),
    right: columns.right + 1,
  };
  return {
    headerRow,
    columns: sheet.columns.map(({ number, calculation }) => {
      const column = columns.indexOf(number)!;
      const formulaAt = (row: number) =>
        writer.write(calculation!, { sheet: sheet.number, row: row - 1, column }) as Formula;
      return { column: column + 1, format: formats[number], ...(calculation && { formulaAt }) };
    }),
    rowOf: (rank) => rows.rowOfRank(rank) + 1,
    cells: await placedCells(calculator, page, writer),
    ...(table && { table: { ...table, area } }),
  };
}

/** All that a spreadsheet file holds besides the rows. `sheetNames` are the file's, in order. */
export async function exportWorkbook(
  workbook: WorkbookState,
  sheetNames = workbook.sheets.map(({ name }) => name),
): Promise<ExportedWorkbook> {
  const calculator = await Calculator.open(workbook);
  const { book } = calculator;
  const writer = new Writer(book, sheetNames);
  const grids: ExportedGrid[] = [];
  for (const page of book.pages) grids.push(await exportGrid(calculator, page, writer));

  const names = book.names.map(({ name, scope, formula, comment, isHidden }): ExchangedName => ({
    name,
    scope: scope === null ? undefined : writer.sheetName(book.page(scope)!),
    formula: writer.write(formula, { ...A1, sheet: scope }),
    comment,
    isHidden,
  }));
  return { grids, names, externals: [...workbook.externals] };
}
