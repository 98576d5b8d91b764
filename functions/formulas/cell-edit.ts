import { isValidFormat } from "numfmt";
import type { CellPatch } from "#shared/api/cells.ts";
import type { Caller } from "#shared/api/access.ts";
import { nameSchema } from "#shared/api/common.ts";
import { printAddress, type Position } from "#shared/formulas/addresses.ts";
import { toText } from "#shared/formulas/coerce.ts";
import type { Value } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { acceptValue } from "#shared/sheets/rules.ts";
import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { RowPlan } from "../edits/row-plan.ts";
import { redefine } from "../sheets/definitions.ts";
import { preview } from "../workbooks/apply.ts";
import type { Plan } from "../workbooks/commit.ts";
import type { Operation } from "../workbooks/operations.ts";
import { columnByNumber, type ColumnState, type WorkbookState } from "../workbooks/state.ts";
import type { Book, Page } from "./book.ts";
import { Calculator } from "./calculator.ts";
import { checkOutcome, enterFormula } from "./entering.ts";
import { cellsOperation } from "./grid-changes.ts";
import { isMixed, isNumberOrTruth, valueOver } from "./mixed-columns.ts";
import {
  looseCell,
  looseCellCount,
  type Key,
  type LooseCell,
  type StoredFormula,
} from "./stored.ts";
import { cellOf, plainValue, textValue } from "./values.ts";
import { cellLabel, Writer } from "./writing.ts";

type Change = Pick<Plan<never>, "operations" | "committed">;
type Content = Omit<LooseCell, "format">;

/** Plans a change to one cell, wherever it is on its sheet. */
export class CellEdit {
  private readonly row: Key;
  private readonly key: Key;
  private readonly column: ColumnState | undefined;
  private readonly former: LooseCell;

  constructor(
    private readonly book: Book,
    private readonly page: Page,
    private readonly at: Position,
    private readonly patch: CellPatch,
  ) {
    this.row = page.rows.keyAt(at.row);
    this.key = page.columns.keyAt(at.column);
    this.column = columnByNumber(page.sheet, this.key);
    this.former = looseCell(page.sheet.grid, this.row, this.key) ?? {};
  }

  /** `seen` is the revision of the table's row that the caller saw. */
  async plan(caller: Caller, seen?: number): Promise<Change> {
    const { value, formula, format } = this.patch;
    if (format && !isValidFormat(format)) {
      const detail = `${quote(format)} is no number format. Give one as Excel writes it, such as 0.00%.`;
      throw new Problem(422, "invalid-format", detail);
    }
    const isEmpty = value === undefined && formula === undefined;
    if (isEmpty && format !== undefined) return { operations: this.setting(this.former) };
    if (isEmpty || (value !== undefined && typeof formula === "string")) {
      throw new Problem(422, "value-or-formula", "Send either `value` or `formula`.");
    }
    if (this.column && this.row > 0) return this.inTable(this.column, caller, seen);
    if (this.column && this.row === -this.page.sheet.grid.rows.headerRow) {
      return { operations: await this.inHeader(this.column) };
    }
    return { operations: await this.outside() };
  }

  private async outside(): Promise<Operation[]> {
    const { value, formula } = this.patch;
    if (typeof formula === "string") {
      const operations = this.setting({ formula: this.entered(formula) });
      await this.checkedResult(operations);
      return operations;
    }
    const given = value === undefined ? await this.presentValue() : value;
    const kept = this.asLoose(given);
    return this.setting(kept === null ? {} : { value: kept });
  }

  /** A value renames the column. As in Excel, only an Excel table's header must be text. */
  private async inHeader(column: ColumnState): Promise<Operation[]> {
    const { sheet } = this.page;
    const { value: given, formula } = this.patch;
    if (typeof formula === "string" && !sheet.grid.table) return this.outside();

    const value = formula === null && given === undefined ? await this.presentValue() : given;
    const name = nameSchema.safeParse(isNumberOrTruth(value) ? toText(value) : value).data;
    if (name === undefined) {
      const detail = `${printAddress(this.at)} is the header of a column. It takes 1 to ${limits.nameLength} characters, and in an Excel table no formula.`;
      throw new Problem(422, "header-needs-name", detail, { column: column.id });
    }
    const columns = sheet.columns.map((other) => (other === column ? { ...column, name } : other));
    const exact = isNumberOrTruth(value) ? value : valueOver(this.former, name);
    return [
      ...(await redefine(this.book.workbook, sheet, { columns })),
      ...this.setting(sheet.grid.table ? {} : { value: exact }),
    ];
  }

  /** The row gets the cell's value even from a formula, so that its rules, hooks and history apply. */
  private async inTable(column: ColumnState, caller: Caller, rev?: number): Promise<Change> {
    const { value, formula } = this.patch;
    const { workbook } = this.book;
    let operations: Operation[];
    let cell: Cell;
    if (value === undefined) {
      const own =
        typeof formula === "string" ? this.unlessColumns(this.entered(formula)) : undefined;
      operations = this.setting(own ? { formula: own } : {});
      const isComputed = own ?? column.calculation;
      const result = await (isComputed ? this.checkedResult(operations) : this.result(workbook));
      cell = convertCell(cellOf(result, column.type), column.type);
      if (!isComputed && column.type === "text" && isNumberOrTruth(result)) {
        operations = this.setting({ value: result });
      }
    } else {
      const isExact = isNumberOrTruth(value) && isMixed(this.page.sheet, column);
      cell = acceptValue(column, isExact ? convertCell(value, "text") : value);
      const read = column.type === "text" ? valueOver(this.former, cell) : undefined;
      const isConstant = column.calculation && true;
      operations = this.setting({ value: isExact ? value : read, isConstant });
    }
    const plan = new RowPlan(workbook, caller);
    const update = [{ id: this.row, rev, values: { [column.id]: cell } }];
    await plan.add(this.page.sheet.number, { update, trusted: true });
    const rows = await plan.finish();
    return { ...rows, operations: [...rows.operations, ...operations] };
  }

  private entered(text: string): StoredFormula {
    const home = { kind: "cell", sheet: this.page.sheet.number, at: this.at } as const;
    return { tree: enterFormula(this.book, text, home, this.patch) };
  }

  /** Absent where the column's own formula reads the same here. */
  private unlessColumns(formula: StoredFormula): StoredFormula | undefined {
    const common = this.column?.calculation;
    const from = { ...this.at, sheet: this.page.sheet.number };
    const writer = new Writer(this.book);
    return common && writer.text(common, from) === writer.text(formula, from) ? undefined : formula;
  }

  private asLoose(value: Cell): Value {
    if (typeof value === "object" && value !== null) {
      const detail = `${printAddress(this.at)} is outside the table. It takes text, a number, true, false or null, not ${quote(value)}.`;
      throw new Problem(422, "wrong-type", detail);
    }
    if (typeof value !== "string") return value;
    const id = printAddress(this.at);
    return acceptValue({ id, name: id, type: "text" }, value) === null ? null : textValue(value);
  }

  private setting({ value, formula, isConstant }: Content): Operation[] {
    const { sheet } = this.page;
    const format = (this.patch.format === undefined ? this.former.format : this.patch.format) ?? "";
    const cell: LooseCell = {
      value,
      formula,
      isConstant,
      format: format === "" ? undefined : format,
      isHidden: value === undefined && !formula ? undefined : this.former.isHidden,
    };
    const json = JSON.stringify(cell);
    if (json === JSON.stringify(this.former)) return [];

    if (
      looseCellCount(sheet.grid) >= limits.looseCells &&
      !looseCell(sheet.grid, this.row, this.key)
    ) {
      const detail = `A sheet holds at most ${formatCount(limits.looseCells)} single formulas and cells outside its table. Use rows, or a formula column.`;
      throw new Problem(422, "too-many-cells", detail);
    }
    return [
      cellsOperation(sheet, [
        { row: this.row, column: this.key, cell: json === "{}" ? null : cell },
      ]),
    ];
  }

  private async result(workbook: WorkbookState): Promise<Value> {
    const calculator = await Calculator.open(workbook);
    const values = calculator.values(calculator.book.pageOf(this.page.sheet));
    return calculator.run(() => values.cell(this.at.row, this.at.column));
  }

  private async presentValue(): Promise<Cell> {
    return plainValue(await this.result(this.book.workbook));
  }

  private async checkedResult(operations: Operation[]): Promise<Value> {
    const result = await this.result(preview(this.book.workbook, operations));
    checkOutcome(result, cellLabel(this.page.sheet, this.at));
    return result;
  }
}
