import { limits } from "#shared/limits.ts";
import { quote } from "#shared/wording.ts";
import type { SourceFile } from "../importer.ts";
import { checkSheetSize, tooManyColumns } from "../too-large.ts";
import { numberValue, timeValue, type SourceValue } from "../typed-row.ts";
import { addressOf, columnOf, readArea, type Area } from "./addresses.ts";
import { general } from "./number-formats.ts";
import { StringGatherer, unescaped } from "./strings.ts";
import type { Workbook } from "./workbook.ts";
import { damagedWorkbook, isTrue, parseInSteps, type Attributes, type XmlHandler } from "./xml.ts";

const EMPTY_ROW: SourceValue[] = [];
const KEPT_MERGES = 1_000;
/** Excel's last column is XFD. */
const SHEET_COLUMNS = 16_384;

/** One reading of a worksheet's cells. What it met besides them is complete once they are read. */
export class SheetReader implements XmlHandler {
  /** Rows that stay in view at the top. */
  frozenRows = 0;
  /** The first merged areas that span several rows. */
  readonly tallMerges: Area[] = [];
  /** Formulas that the workbook was saved without calculating. */
  readonly uncalculated = { count: 0, first: "" };
  hiddenRows = 0;

  private batch: SourceValue[][] = [];
  private values: SourceValue[] = [];
  private row = 0;
  private lastRowGiven = 0;
  private isRowHidden = false;

  // About the cell being read.
  private column = -1;
  private cell: Attributes = {};
  private stored = "";
  private inStored = false;
  private hasStored = false;
  private hasFormula = false;
  private readonly inline = new StringGatherer();

  constructor(
    private readonly part: SourceFile,
    private readonly workbook: Workbook,
  ) {}

  /** Every row from the first to the last with a value, each with its cells from column A. */
  async *rows(): AsyncGenerator<SourceValue[][]> {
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
        this.hasStored = this.hasFormula = false;
        break;
      case "v":
        this.inStored = this.hasStored = true;
        break;
      case "f":
        this.hasFormula = true;
        break;
      case "row":
        this.row = attributes.r ? Number(attributes.r) : this.row + 1;
        this.column = -1;
        this.isRowHidden = isTrue(attributes.hidden);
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
    else this.inline.text(text);
  }

  close(name: string): void {
    if (name === "v") this.inStored = false;
    else if (name === "c") this.endCell();
    else if (name === "row") this.endRow();
    else this.inline.close(name);
  }

  private noteMerge(area: Area | undefined): void {
    const isTall = area && area.bottom > area.top;
    if (isTall && this.tallMerges.length < KEPT_MERGES) this.tallMerges.push(area);
  }

  private endCell(): void {
    const value = this.value();
    if (value !== "") {
      if (this.column < 0) throw damagedWorkbook(`a cell of row ${this.row} has no address`);
      if (this.column >= SHEET_COLUMNS) throw tooManyColumns(this.row);
      this.values[this.column] = value;
    } else if (this.hasFormula && !(this.hasStored && this.cell.t === "str")) {
      this.uncalculated.count++;
      this.uncalculated.first ||= addressOf(this.row, this.column);
    }
  }

  private value(): SourceValue {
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
    return (this.workbook.styles[Number(cell.s ?? 0)] ?? general)(number);
  }

  private missingString(): never {
    const address = addressOf(this.row, this.column);
    throw damagedWorkbook(`the text of cell ${address} is missing from its shared strings`);
  }

  private endRow(): void {
    if (this.values.length === 0) return;
    if (!(this.row > this.lastRowGiven)) {
      throw damagedWorkbook(`row ${this.row} of ${quote(this.part.name)} is out of order`);
    }
    // The gap is about to be filled, so it must be bounded first.
    if (this.row - this.lastRowGiven > limits.sheetRows) checkSheetSize(this.row, 1);
    while (++this.lastRowGiven < this.row) this.batch.push(EMPTY_ROW);
    if (this.isRowHidden) this.hiddenRows++;
    this.batch.push(this.values);
    this.values = [];
  }
}
