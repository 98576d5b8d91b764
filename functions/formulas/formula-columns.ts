import { dateKindOf, type DateKind } from "#shared/formulas/traits.ts";
import { isError, type Value } from "#shared/formulas/values.ts";
import { Problem } from "#shared/problem.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { quote } from "#shared/wording.ts";
import { preview } from "../workbooks/apply.ts";
import { definingColumns } from "../workbooks/operations.ts";
import {
  columnByNumber,
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { Book, type Page } from "./book.ts";
import { Calculator } from "./calculator.ts";
import { checkOutcome, enterFormula } from "./entering.ts";
import { A1, locateArea, tableColumns } from "./locating.ts";
import type { BoundReference } from "./stored.ts";
import { SAMPLE_ROWS, tryColumn } from "./trial.ts";
import { Writer } from "./writing.ts";

const RULES = ["default", "required", "unique", "min", "max", "choices"] as const;

const firstCell = ({ rows, columns }: Page, number: number) => ({
  row: rows.top,
  column: columns.indexOf(number)!,
});

/** As it reads in the table's first row. */
export function columnFormulaText(book: Book, sheet: SheetState, column: ColumnState) {
  const from = { ...firstCell(book.pageOf(sheet), column.number), sheet: sheet.number };
  return column.calculation && new Writer(book).text(column.calculation, from);
}

/** An edit elsewhere changes a formula's result, and could not be refused on this column's behalf. */
export function checkNoRules(column: ColumnState): void {
  const rule = RULES.find((setting) => column[setting] !== undefined);
  if (!rule) return;
  const detail = `The column ${quote(column.id)} cannot have both a formula and the setting ${rule}.`;
  throw new Problem(422, "invalid-column-setting", detail, { column: column.id });
}

/** The workbook and the sheet as they would be with these columns. */
function withColumns(workbook: WorkbookState, sheet: SheetState, columns: readonly ColumnState[]) {
  const state = preview(workbook, [definingColumns(sheet, columns)]);
  return [state, sheetByNumber(state, sheet.number)!] as const;
}

async function sampleResults(calculator: Calculator, page: Page, column: ColumnState) {
  if (!column.calculation) {
    const values = calculator.values(page).column(page.columns.indexOf(column.number)!);
    const rows = values.exceptionRows.filter((row) => page.rows.stretchAt(row));
    return calculator.run(() => rows.slice(0, SAMPLE_ROWS).map((row) => values.cell(row)));
  }
  const results: Value[] = [];
  await tryColumn(calculator, page, column.number, (result, label) => {
    checkOutcome(result, label);
    results.push(result);
  });
  return results;
}

function dateKindAt(book: Book, to: BoundReference): DateKind {
  if (to.kind !== "area" && to.kind !== "table") return undefined;
  const page = book.page(to.sheet);
  if (!page) return undefined;
  const index =
    to.kind === "table" ? tableColumns(page, to)?.[0] : locateArea(page, to, A1)?.columns?.first;
  const type = columnByNumber(page.sheet, page.columns.keyAt(index ?? 0))?.type;
  return type === "date" || type === "datetime" ? type : undefined;
}

function typeOf(results: readonly Value[], dateKind: DateKind): ColumnType {
  const telling = results.filter((value) => value !== null && value !== "" && !isError(value));
  if (telling.every((value) => typeof value === "number")) return dateKind ?? "number";
  return telling.every((value) => typeof value === "boolean") ? "boolean" : "text";
}

/** @throws {Problem} where the column's formula closes a cycle or is too much work. */
export async function typeOfResults(workbook: WorkbookState, sheet: SheetState, number: number) {
  const calculator = await Calculator.open(workbook);
  const { book } = calculator;
  const column = columnByNumber(sheet, number)!;
  const tree = column.calculation?.tree;
  const dateKind =
    typeof tree === "object" ? dateKindOf(tree, (to) => dateKindAt(book, to)) : undefined;
  return typeOf(await sampleResults(calculator, book.pageOf(sheet), column), dateKind);
}

export interface GivenFormula {
  column: ColumnState;
  text: string;
  /** The column is to take the type that suits its results. */
  infersType: boolean;
}

/** A sheet's new columns, with a formula for one. Its letters mean what they will mean among them. */
export async function withColumnFormula(
  workbook: WorkbookState,
  sheet: SheetState,
  columns: readonly ColumnState[],
  { column, text, infersType }: GivenFormula,
): Promise<ColumnState[]> {
  checkNoRules(column);
  const { number } = column;
  const changing = (changes: Partial<ColumnState>) =>
    columns.map((each) => (each.number === number ? { ...each, ...changes } : each));
  const [arranged] = withColumns(workbook, sheet, columns);
  const book = await Book.open(arranged);
  if (text === columnFormulaText(book, sheet, column)) return [...columns];

  const at = firstCell(book.pageOf(sheet), number);
  const tree = enterFormula(book, text, { kind: "column", sheet: sheet.number, at });
  const calculation = { tree };
  const type = await typeOfResults(
    ...withColumns(workbook, sheet, changing({ calculation })),
    number,
  );
  return changing({ calculation, type: infersType ? type : column.type });
}
