import { readCompactDate } from "#shared/parsing/dates.ts";
import { readDegrees } from "#shared/parsing/degrees.ts";
import { isDigit } from "#shared/parsing/digits.ts";
import { excerpt } from "../report.ts";
import type { TextRow } from "../text-row.ts";
import { checkSheetSize } from "../too-large.ts";
import { coordinateName } from "./coordinate-names.ts";
import { DegreeTally } from "./degree-tally.ts";
import { DateTally } from "./date-tally.ts";
import { readGeometry } from "./geojson-cell.ts";
import { NumberTally } from "./number-tally.ts";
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
  geometries = 0;
  texts = 0;
  firstText: string | undefined;
  /** Numbers such as 20240301 and 2024030109, counted only where the header names a time. */
  compactDates = 0;
  readonly numbers = new NumberTally();
  readonly dates = new DateTally();
  /** Only where the header names a coordinate. */
  readonly degrees: DegreeTally | undefined;
  readonly namesTime: boolean;
  /** It can only be text, so its cells are no longer examined. */
  settled = false;

  constructor(readonly name: string) {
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
    if (mayBeNullWord(text, start, end) && isNullWord(row.cell(index))) {
      this.nullWords++;
      return;
    }
    if (this.settled && !this.degrees) return;

    const first = text.charCodeAt(start);
    if (isDigit(first) || first === MINUS) {
      if (this.dates.addIso(text, start, end)) return;
      const value = this.numbers.addPlain(text, start, end);
      if (!Number.isNaN(value)) {
        this.degrees?.add(value);
        if (this.namesTime && isCompactDate(value)) this.compactDates++;
        return;
      }
    }

    const cell = row.cell(index);
    this.degrees?.add(readDegrees(cell, this.degrees.name.axis));
    if (!this.settled) this.addUncommon(cell);
  }

  private addUncommon(text: string): void {
    if (readBoolean(text) !== undefined) {
      this.booleans++;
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
    }

    if (isPlaceholder(text) || isTotalLabel(text)) this.placeholders++;
    else if (readGeometry(text)) this.geometries++;
    else {
      this.firstText ??= excerpt(text);
      this.settled = this.isMostly(++this.texts);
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

  /** @throws {Problem} once the table is past a sheet's limits. */
  add(row: TextRow): void {
    const { columns } = this;
    while (columns.length < row.count) columns.push(new ColumnProfile(""));
    checkSheetSize(++this.rows, columns.length);
    for (let index = 0; index < row.count; index++) columns[index]!.add(row, index);
  }
}
