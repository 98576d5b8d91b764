import { isDateFormat } from "numfmt";
import type { CellWindow, WindowCell } from "#shared/api/cells.ts";
import { isError } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged, isTimeType } from "#shared/values/scalars.ts";
import { formatCount } from "#shared/wording.ts";
import { readStoredRows } from "../sheets/stored-rows.ts";
import { cellBytes } from "../workbooks/row-edits.ts";
import type { Page } from "./book.ts";
import type { Calculator } from "./calculator.ts";
import type { ColumnValues } from "./column-values.ts";
import { caveatOf, problemOf, type Caveat } from "./faults.ts";
import type { Rectangle } from "./locating.ts";
import { isNumberOrTruth } from "./mixed-columns.ts";
import { looseCell, type Key, type StoredFormula } from "./stored.ts";
import { cellOf, plainValue } from "./values.ts";
import { Writer } from "./writing.ts";

const countUp = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

const tooLarge = (limit: string): Problem =>
  new Problem(400, "window-too-large", `A window holds at most ${limit}. Ask for fewer cells.`);

/** Describes the cells of one sheet. It runs inside a calculation. */
class CellReader {
  private readonly writer: Writer;
  private readonly caveats = new Map<StoredFormula, Caveat | undefined>();

  constructor(
    private readonly calculator: Calculator,
    private readonly page: Page,
  ) {
    this.writer = new Writer(calculator.book);
  }

  /** `stored` is the cell in the table's row, and is absent outside the table. */
  read(row: number, rowKey: Key, values: ColumnValues, stored?: Cell): WindowCell | null {
    const { grid } = this.page.sheet;
    const type = stored === undefined ? undefined : values.column!.type;
    const loose = looseCell(grid, rowKey, values.key);
    const format = loose?.format ?? (type && grid.formats[values.key]);
    const formula = values.formulaAt(row);
    if (formula)
      return { ...this.computed(formula, row, values, type && isTimeType(type)), format };

    if (type === "text" && isNumberOrTruth(loose?.value) && !(format && isDateFormat(format))) {
      return { value: loose.value, format };
    }
    const own = type ? null : values.cell(row);
    const value = stored ?? plainValue(own);
    const flagged = (type ? isFlagged(value, type) : isError(own)) || undefined;
    return value === null && format === undefined ? null : { value, format, flagged };
  }

  private computed(formula: StoredFormula, row: number, values: ColumnValues, isTime = false) {
    const sheet = this.page.sheet.number;
    if (!this.caveats.has(formula)) {
      this.caveats.set(formula, caveatOf(this.calculator.book.workbook, formula, sheet));
    }
    const caveat = this.caveats.get(formula);
    const result = values.cell(row);
    return {
      value: isTime ? cellOf(result, values.column!.type) : plainValue(result),
      formula: this.writer.text(formula, { sheet, row, column: values.index }),
      flagged: isError(result) || caveat?.isComputable === false || undefined,
      problem: problemOf(result) ?? caveat?.problem,
    };
  }
}

export async function readWindow(
  calculator: Calculator,
  page: Page,
  { top, left, bottom, right }: Rectangle,
): Promise<CellWindow> {
  if ((bottom - top + 1) * (right - left + 1) > limits.windowCells) {
    throw tooLarge(`${formatCount(limits.windowCells)} cells`);
  }
  const { sheet, rows, columns } = page;
  const sheetValues = calculator.values(page);
  const across = countUp(left, right).map((index) => sheetValues.column(index));
  const rowKeys = countUp(top, bottom).map((row) => rows.keyAt(row));

  const tableColumns = across.flatMap(({ column }) => column ?? []);
  const ids = tableColumns.length > 0 ? rowKeys.filter((key) => key > 0) : [];
  const tableRows = await readStoredRows(sheet, ids, tableColumns);
  if (cellBytes(tableRows.flatMap(({ cells }) => cells)) > 2 * limits.pageBytes && ids.length > 1) {
    throw tooLarge(`${formatCount(limits.pageBytes)} bytes`);
  }
  const storedById = new Map(tableRows.map(({ id, cells }) => [id, cells]));

  const reader = new CellReader(calculator, page);
  const cells: CellWindow["cells"] = [];
  await calculator.run(() => {
    for (const key of rowKeys.slice(cells.length)) {
      const stored = storedById.get(key);
      let next = 0;
      const read = (values: ColumnValues) =>
        reader.read(top + cells.length, key, values, values.column && stored?.[next++]);
      cells.push(across.map(read));
    }
  });

  return {
    sheet: sheet.id,
    area: { top: top + 1, left: left + 1, bottom: bottom + 1, right: right + 1 },
    cells,
    rowIds: rowKeys.map((key) => (key > 0 ? key : null)),
    columnIds: across.map(({ column }) => column?.id ?? null),
    table: {
      top: rows.top + 1,
      left: columns.left + 1,
      bottom: rows.bottom + 1,
      right: columns.right + 1,
    },
    headerRow: sheet.grid.rows.headerRow || null,
    used: { rows: sheetValues.height, columns: sheetValues.width },
    version: calculator.book.workbook.version,
  };
}
