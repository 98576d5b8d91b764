import { SHEET_COLUMNS } from "#shared/formulas/addresses.ts";
import { timeToSerial } from "#shared/formulas/serials.ts";
import type { Value } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { parseInstant } from "#shared/values/time.ts";
import { quote } from "#shared/wording.ts";
import type { SourceFile } from "../importer.ts";
import { checkSheetSize, tooManyColumns } from "../too-large.ts";
import { numberValue, timeValue, type SourceValue } from "../typed-row.ts";
import { addressOf, columnOf, readArea, type Area } from "./addresses.ts";
import { CellFormulas, type CellFormula } from "./cell-formulas.ts";
import { HiddenColumns } from "./hidden-columns.ts";
import { StringGatherer, unescaped } from "./strings.ts";
import { storedValue } from "./stored-value.ts";
import { plainStyle, type CellStyle } from "./styles.ts";
import type { Workbook } from "./workbook.ts";
import { damagedWorkbook, isTrue, parseInSteps, type Attributes, type XmlHandler } from "./xml.ts";

/** A cell as Excel has it. */
export interface SheetCell {
  value: Value;
  format: string | undefined;
  formula: CellFormula | undefined;
}

/** Both lists start at column A, and have holes. */
export interface SheetRow {
  /** What a table makes of the cells. */
  values: SourceValue[];
  cells: (SheetCell | undefined)[];
}

const EMPTY_ROW: SheetRow = { values: [], cells: [] };
const KEPT_MERGES = 1_000;

/** One reading of a worksheet's cells. What it met besides them is complete once they are read. */
export class SheetReader implements XmlHandler {
  /** Rows that stay in view at the top. */
  frozenRows = 0;
  /** The first merged areas that span several rows. */
  readonly tallMerges: Area[] = [];
  /** Formulas that the workbook was saved without calculating. */
  readonly uncalculated = { count: 0, first: "" };
  /** The first number whose style the workbook lacks. It may be a date. */
  firstUnstyled = "";
  hiddenRows = 0;
  /** A worksheet lists these before its first row. */
  readonly hiddenColumns = new HiddenColumns();

  readonly formulas: CellFormulas;

  private batch: SheetRow[] = [];
  private current: SheetRow = { values: [], cells: [] };
  private row = 0;
  private lastRowGiven = 0;
  private isRowHidden = false;

  // About the cell being read.
  private column = -1;
  private cell: Attributes = {};
  private stored = "";
  private inStored = false;
  private hasStored = false;
  private formula: Attributes | undefined;
  private formulaText = "";
  private inFormula = false;
  private readonly inline = new StringGatherer();

  constructor(
    name: string,
    private readonly part: SourceFile,
    private readonly workbook: Workbook,
  ) {
    this.formulas = new CellFormulas(name, workbook.formulas);
  }

  /** Every row from the first to the last with a value or a formula. */
  async *rows(): AsyncGenerator<SheetRow[]> {
    const steps = parseInSteps(this.part, this);
    try {
      while (!(await steps.next()).done) {
        if (this.batch.length > 0) yield this.batch.splice(0);
      }
    } finally {
      await steps.return(undefined);
    }
  }

  open(name: string, attributes: Attributes): void {
    switch (name) {
      case "c":
        this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
        this.cell = attributes;
        this.stored = "";
        this.hasStored = false;
        this.formula = undefined;
        break;
      case "v":
        this.inStored = this.hasStored = true;
        break;
      case "f":
        this.formula = attributes;
        this.formulaText = "";
        this.inFormula = true;
        break;
      case "row":
        this.row = attributes.r ? Number(attributes.r) : this.row + 1;
        this.column = -1;
        this.isRowHidden = isTrue(attributes.hidden);
        break;
      case "col":
        this.hiddenColumns.add(attributes);
        break;
      case "pane":
        if (attributes.state?.startsWith("frozen"))
          this.frozenRows = Number(attributes.ySplit ?? 0);
        break;
      case "mergeCell":
        this.noteMerge(readArea(attributes.ref));
        break;
      default:
        this.inline.open(name);
    }
  }

  text(text: string): void {
    if (this.inStored) this.stored += text;
    else if (this.inFormula) this.formulaText += text;
    else this.inline.text(text);
  }

  close(name: string): void {
    if (name === "v") this.inStored = false;
    else if (name === "f") this.inFormula = false;
    else if (name === "c") this.endCell();
    else if (name === "row") this.endRow();
    else this.inline.close(name);
  }

  private noteMerge(area: Area | undefined): void {
    const isTall = area && area.bottom > area.top;
    if (isTall && this.tallMerges.length < KEPT_MERGES) this.tallMerges.push(area);
  }

  private endCell(): void {
    const { row, column, cell, current } = this;
    const ownStyle = this.workbook.styles[Number(cell.s ?? 0)];
    const style = ownStyle ?? plainStyle;
    const value = this.value(style);
    if (!ownStyle && typeof value === "number" && Number(cell.s) > 0) {
      this.firstUnstyled ||= addressOf(row, column);
    }
    if (value !== "" || this.formula) this.checkAddress();
    const formula = this.formula
      ? this.formulas.written(row, column, this.formula, unescaped(this.formulaText))
      : this.formulas.spilled(row, column);
    if (value === "" && !formula) return;

    const isUncalculated = value === "" && !(this.hasStored && cell.t === "str");
    if (isUncalculated) {
      this.uncalculated.count++;
      this.uncalculated.first ||= addressOf(row, column);
    }
    if (value !== "") current.values[column] = value;
    const exact = isUncalculated ? null : this.exactValue(value, style);
    current.cells[column] = { value: exact, format: style.format, formula };
  }

  private checkAddress(): void {
    const { row, column } = this;
    if (!Number.isInteger(row) || row < 1) {
      throw damagedWorkbook(`the row after row ${this.lastRowGiven} has no valid number`);
    }
    if (column < 0) throw damagedWorkbook(`a cell of row ${row} has no address`);
    if (column >= SHEET_COLUMNS) throw tooManyColumns(row);
  }

  /** What formulas see: a date or a padded code is its number. */
  private exactValue(value: SourceValue, { shift }: CellStyle): Value {
    const { stored, cell } = this;
    if (typeof value === "string") return cell.t === "e" ? storedValue("e", value) : value;
    if (typeof value === "boolean") return value;
    const number = cell.t === "d" ? timeToSerial(parseInstant(stored)) : Number(stored) + shift;
    return Number.isFinite(number) ? number : stored;
  }

  private value(style: CellStyle): SourceValue {
    const { stored, cell } = this;
    if (cell.t === "inlineStr") return this.inline.take() || unescaped(stored);
    if (stored === "") return "";

    switch (cell.t ?? "n") {
      case "s":
        return this.workbook.strings[Number(stored)] ?? this.missingString();
      case "str":
      case "e":
        return unescaped(stored);
      case "b":
        return isTrue(stored.trim());
      case "d":
        return timeValue(stored.replace(/Z$/, ""));
    }
    if (stored.trim() === "") return "";
    const number = numberValue(stored);
    if (typeof number !== "number") return number;
    return style.read(number);
  }

  private missingString(): never {
    const address = addressOf(this.row, this.column);
    throw damagedWorkbook(`the text of cell ${address} is missing from its shared strings`);
  }

  private endRow(): void {
    if (this.current.cells.length === 0) return;
    if (!(this.row > this.lastRowGiven)) {
      throw damagedWorkbook(`row ${this.row} of ${quote(this.part.name)} is out of order`);
    }
    // The gap is about to be filled, so it must be bounded first.
    if (this.row - this.lastRowGiven > limits.sheetRows) checkSheetSize(this.row, 1);
    while (++this.lastRowGiven < this.row) this.batch.push(EMPTY_ROW);
    if (this.isRowHidden) this.hiddenRows++;
    this.batch.push(this.current);
    this.current = { values: [], cells: [] };
  }
}
