import type { CellWindow, WindowCell } from "#shared/api/cells.ts";
import { tableLookShape, type RichCell, type TableRow } from "#shared/api/reports/table.ts";
import { Range } from "#shared/formulas/ranges.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { Page } from "../../../formulas/book.ts";
import type { Calculator } from "../../../formulas/calculator.ts";
import { readWindow } from "../../../formulas/cell-window.ts";
import { enterFormula } from "../../../formulas/entering.ts";
import { A1 } from "../../../formulas/locating.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, membersOf, type Binder } from "../binder.ts";
import { at, placed, type Context } from "../context.ts";
import { formatterOf } from "../formats.ts";
import { calculatorOf } from "../formulas.ts";
import { claimLines } from "../room.ts";
import { resultColumn, shownColumn } from "../variables.ts";

/** The cells that a name or a reference stands for, without the empty ones past the sheet's end. */
async function locate(calculator: Calculator, region: string) {
  const { book } = calculator;
  const formula = region.startsWith("=") ? region : `=${region}`;
  const tree = enterFormula(book, formula, { kind: "free", sheet: null, at: A1 });
  const range = await calculator.run(() => calculator.freeSource(tree, null).operand(A1));
  const page =
    range instanceof Range && book.pages.find((each) => calculator.values(each) === range.grid);
  if (!page) {
    const detail = `${quote(region)} is not one block of cells. Give a region's name, or a reference such as Sales!A1:D20.`;
    throw new Problem(422, "not-a-region", detail);
  }
  const { top, left, grid } = range;
  const height = Math.max(Math.min(range.height, grid.height - top), 1);
  const width = Math.max(Math.min(range.width, grid.width - left), 1);
  if (width > limits.sheetColumns) {
    const detail = `A region is at most ${limits.sheetColumns} columns wide. Print it in parts.`;
    throw new Problem(422, "report-too-large", detail);
  }
  return { page, top, left, height, width };
}

/** A cell of the sheet's table is shown as its column is, unless it has a format of its own. */
function shownCell(cell: WindowCell | null, columnId: string | null, page: Page, context: Context) {
  if (!cell) return { text: "" };
  const { value, format, formula } = cell;
  const inTable = columnId === null ? undefined : shownColumn(page.sheet, columnId);
  const isStray = typeof value === "number" && inTable?.type === "text";
  const column =
    inTable && !isStray ? { ...inTable, ...(formula && { formula }) } : resultColumn(value);
  const text = formatterOf(column, format, context)(value);
  context.work.spend("characters", text.length);
  return typeof value === "number" ? { text, align: "right" as const } : { text };
}

function linesIn({ cells, rowIds, columnIds }: CellWindow, page: Page, context: Context) {
  return cells.map((line, row) =>
    line.map((cell, column): RichCell<DocumentElement> => {
      const columnId = rowIds[row] === null ? null : (columnIds[column] ?? null);
      return shownCell(cell, columnId, page, context);
    }),
  );
}

export const bindRegion: Binder<"region"> = async (element, context) => {
  const calculator = await calculatorOf(context);
  const { page, top, left, height, width } = await placed(at(context, "region"), () =>
    locate(calculator, element.region),
  );
  const end = top + claimLines(height, width, context);
  const step = Math.floor(limits.windowCells / width);

  const lines: RichCell<DocumentElement>[][] = [];
  for (let row = top; row < end; row += step) {
    const area = { top: row, left, bottom: Math.min(row + step, end) - 1, right: left + width - 1 };
    const window = await placed(context, () => readWindow(calculator, page, area));
    lines.push(...linesIn(window, page, context));
  }

  const headerRows = element.headerRows ?? (height > 1 ? 1 : 0);
  const columns = Array.from({ length: width }, (_, column) => ({
    align: lines[headerRows]?.[column]?.align ?? ("left" as const),
  }));
  const rows = lines.map((cells, row): TableRow<DocumentElement> =>
    row < headerRows ? { role: "header", cells } : cells,
  );
  const look = { ...boxOf(element), ...membersOf(element, tableLookShape) };
  return [{ ...look, kind: "table", columns, rows }];
};
