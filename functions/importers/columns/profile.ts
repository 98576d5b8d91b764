import type { Geometry } from "geojson";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import { isGeometry } from "#shared/geometry/validate.ts";
import { ISO_DATE_LENGTH, readCompactDate } from "#shared/parsing/dates.ts";
import { readDegrees } from "#shared/parsing/degrees.ts";
import { isDigit } from "#shared/parsing/digits.ts";
import { excerpt } from "../report.ts";
import type { TextRow } from "../text-row.ts";
import { checkSheetSize } from "../too-large.ts";
import { coordinateName } from "./coordinate-names.ts";
import { DegreeTally } from "./degree-tally.ts";
import { DateTally } from "./date-tally.ts";
import { NumberTally } from "./number-tally.ts";
import { PositionTally } from "./position-cell.ts";
import { isEmptyShape, readShape, sridOf } from "./shape-cell.ts";
import {
  isNullWord,
  isPlaceholder,
  isTotalLabel,
  mayBeNullWord,
  namesTime,
  readBoolean,
} from "./words.ts";

/** With this many cells of plain text, and those the majority so far, a column is text. */
const SETTLING_TEXTS = 5_000;
const MINUS = 45;

/** Counts what a column's cells could be, in constant memory. */
export class ColumnProfile {
  filled = 0;
  nullWords = 0;
  placeholders = 0;
  booleans = 0;
  /** Geometries: all of them, those that are not in degrees, and those that were not text. */
  shapes = 0;
  projectedShapes = 0;
  typedShapes = 0;
  /** The EPSG code that the first projected geometry names. */
  srid: number | undefined;
  /** Cells that the file does not mark as strings: all of them, and those of each kind. */
  readonly bare = { cells: 0, nullWords: 0, plainNumbers: 0, booleans: 0 };
  /** How the file shows the column's numbers, where it says. */
  format: ColumnFormat | undefined;
  texts = 0;
  firstText: string | undefined;
  /** Numbers such as 20240301 and 2024030109, counted only where the header names a time. */
  compactDates = 0;
  readonly numbers = new NumberTally();
  readonly dates = new DateTally();
  readonly positions: PositionTally;
  /** Only where the header names a coordinate. */
  readonly degrees: DegreeTally | undefined;
  readonly namesTime: boolean;
  /** It can only be text, so its cells are no longer examined. */
  settled = false;

  constructor(public name: string) {
    this.positions = new PositionTally(name);
    const coordinate = coordinateName(name);
    this.degrees = coordinate && new DegreeTally(coordinate);
    this.namesTime = namesTime(name);
  }

  /** The cells that have a say in the type. */
  get values(): number {
    return this.filled - this.nullWords - this.placeholders;
  }

  add(row: TextRow, index: number): void {
    const { text } = row;
    const start = row.starts[index]!;
    const end = row.ends[index]!;
    if (start === end) return;

    this.filled++;
    const bare = row.quoted[index] === 0 ? 1 : 0;
    this.bare.cells += bare;
    if (mayBeNullWord(text, start, end) && isNullWord(row.cell(index))) {
      this.nullWords++;
      this.bare.nullWords += bare;
      return;
    }
    if (this.settled && !this.degrees) return;

    const typed = row.typed?.[index];
    if (typed !== undefined) {
      this.addTyped(typed, end - start);
      return;
    }

    const first = text.charCodeAt(start);
    if (isDigit(first) || first === MINUS) {
      if (end - start >= ISO_DATE_LENGTH && this.dates.addIso(text, start, end)) return;
      const value = this.numbers.addPlain(text, start, end);
      if (!Number.isNaN(value)) {
        this.notePlain(value, bare);
        return;
      }
    }

    const cell = row.cell(index);
    this.degrees?.add(readDegrees(cell, this.degrees.name.axis), cell.includes("°"));
    if (!this.settled) this.addUncommon(cell, bare);
  }

  private notePlain(value: number, bare: number): void {
    this.bare.plainNumbers += bare;
    this.degrees?.add(value);
    if (this.namesTime && isCompactDate(value)) this.compactDates++;
  }

  private addTyped(value: number | Geometry, length: number): void {
    if (typeof value === "number") {
      this.numbers.addTyped(value, length);
      this.notePlain(value, 1);
    } else {
      this.shapes++;
      this.typedShapes++;
    }
  }

  private addShape(text: string): boolean {
    const shape = readShape(text);
    if (!shape) return false;
    this.shapes++;
    if (!isGeometry(shape) && this.projectedShapes++ === 0) this.srid = sridOf(text);
    return true;
  }

  private addUncommon(text: string, bare: number): void {
    if (readBoolean(text) !== undefined) {
      this.booleans++;
      this.bare.booleans += bare;
      return;
    }
    if (/\p{Nd}/u.test(text)) {
      // Each cell is tried first as what the column has mostly held.
      const isValue =
        this.dates.open + this.dates.certain > this.numbers.point.count
          ? this.dates.add(text) || this.numbers.add(text)
          : this.numbers.add(text) || this.dates.add(text);
      if (isValue) {
        this.settled =
          this.numbers.point.code !== undefined && this.isMostly(this.numbers.point.count);
        return;
      }
      if (this.addShape(text)) return;
    }

    if (isPlaceholder(text) || isTotalLabel(text) || isEmptyShape(text)) this.placeholders++;
    else {
      this.firstText ??= excerpt(text);
      if (!this.positions.add(text)) this.settled = this.isMostly(++this.texts);
    }
  }

  private isMostly(count: number): boolean {
    return count >= SETTLING_TEXTS && count * 2 > this.filled;
  }
}

const isCompactDate = (value: number) =>
  !Number.isNaN(readCompactDate(value >= 1e9 ? Math.floor(value / 100) : value));

/** The first pass over a table of text cells, whatever format they come from. */
export class TableProfile {
  readonly columns: ColumnProfile[];
  rows = 0;

  constructor(names: readonly string[]) {
    this.columns = names.map((name) => new ColumnProfile(name));
  }

  /** Takes the headers so far, of a format that shows its columns only as it is read. */
  name(names: readonly string[]): void {
    names.forEach((name, index) => {
      (this.columns[index] ??= new ColumnProfile(name)).name = name;
    });
  }

  /** Whether some cells are not marked as strings, so that a mark means something. */
  get hasBareCells(): boolean {
    return this.columns.some(({ bare }) => bare.cells > bare.nullWords);
  }

  /** @throws {Problem} once the table is past a sheet's limits. */
  add(row: TextRow): void {
    const { columns } = this;
    while (columns.length < row.count) columns.push(new ColumnProfile(""));
    checkSheetSize(++this.rows, columns.length);
    for (let index = 0; index < row.count; index++) columns[index]!.add(row, index);
  }
}
