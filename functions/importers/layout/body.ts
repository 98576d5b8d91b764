import { formatCount, plural, quote } from "#shared/wording.ts";
import { cellKind } from "../columns/cell-kind.ts";
import { isTotalLabel } from "../columns/words.ts";
import { excerpt, type ReportBuilder } from "../report.ts";
import { copyCells, textRow, type TextRow } from "../text-row.ts";
import type { Header } from "./header.ts";

/** A row with its place in the file. */
export interface PlacedRow extends TextRow {
  readonly line: number;
  /** The number of cells as written. */
  readonly width: number;
}

/** More rows than this, or longer ones, are data whatever they look like. */
const NOTES = { rows: 50, characters: 4_000 };

const NOTE =
  /^((data )?(sources?|notes?|quellen?|fuentes?|fonte|bron|remarques?|hinweis|anmerkung) ?:|©|\*+ ?\p{L}|\(\d+ rows?( affected)?\)$)/iu;
const PHRASE = /\S\s+\S+\s+\S|[.:]$/;
const RULE = /^([-=_+]{3,})?$/;

function isRepeatedHeader(row: TextRow, names: readonly string[]): boolean {
  // In a list of one column, a value may well equal the header.
  if (names.length < 2 || row.count !== names.length) return false;
  if (row.ends[0]! - row.starts[0]! !== names[0]!.length) return false;
  return names.every((name, index) => row.cell(index) === name);
}

/** Why a row that has text is no part of the data, wherever it stands. */
function reasonToSkip(row: PlacedRow, header: Header): string | undefined {
  const first = row.text[row.starts[0]!];
  if (first === "#" && row.width === 1 && header.width > 1) return "It is a comment.";
  if ((first === "-" || first === "=" || first === "_") && header.width > 1) {
    if (RULE.test(row.cell(0)) && copyCells(row).every((cell) => RULE.test(cell))) {
      return "It is a ruled line.";
    }
  }
  return isRepeatedHeader(row, header.names) ? "It repeats the header." : undefined;
}

/** Whether a row is data, in a table whose notes start at `endLine`. */
export const isDataRow = (row: PlacedRow, header: Header, endLine: number): boolean =>
  row.count > 0 && row.line >= header.dataLine && row.line < endLine && !reasonToSkip(row, header);

function firstFilled({ starts, ends }: TextRow): number {
  let index = 0;
  while (starts[index] === ends[index]) index++;
  return index;
}

class Occurrences {
  count = 0;
  firstLine = 0;

  add(line: number): void {
    this.count++;
    this.firstLine ||= line;
  }

  toString(): string {
    return `${plural(this.count, "row")}, first at line ${this.firstLine}`;
  }
}

/**
 * Passes on the rows that are data, and reports the others. A row that may be a note is held back,
 * since only the end of the file shows that it is one.
 */
export class BodySurvey {
  private held: { line: number; width: number; cells: string[] }[] = [];
  private emptyRows = 0;
  private followsGap = false;
  private hasData = false;
  private hasLoneCells = false;
  private readonly shortRows = new Occurrences();
  private readonly longRows = new Occurrences();
  /** The columns before the first header, in a table that does not start at the left edge. */
  private readonly indent: number;
  private total: { line: number; label: string } | undefined;

  constructor(
    private readonly header: Header,
    private readonly report: ReportBuilder,
    private readonly onData: (row: TextRow) => void,
  ) {
    this.indent = Math.max(0, header.names.findIndex(Boolean));
  }

  add(row: PlacedRow): void {
    if (row.line < this.header.dataLine) return;
    if (row.count === 0) {
      this.emptyRows++;
      this.followsGap = true;
      return;
    }

    const reason = reasonToSkip(row, this.header);
    if (reason) {
      this.report.skip(row.line, copyCells(row), reason);
    } else if (this.mayBeNote(row)) {
      this.held.push({ line: row.line, width: row.width, cells: copyCells(row) });
    } else {
      if (this.held.length > 0) this.release();
      this.accept(row);
    }
  }

  private mayBeNote(row: PlacedRow): boolean {
    const { width } = this.header;
    if (row.count * 2 > width + this.indent) return false;
    if (!this.hasData || this.held.length >= NOTES.rows) return false;
    if (row.ends[row.count - 1]! - row.starts[0]! > NOTES.characters) return false;

    const text = row.cell(firstFilled(row));
    const isLone = this.isLone(row);
    if (NOTE.test(text)) return isLone || row.width < width;
    // A word or two after an empty row is more likely a row that lacks its other cells.
    const isSetApart = this.held.length > 0 || (this.followsGap && PHRASE.test(text));
    return isSetApart && isLone && !this.hasLoneCells && cellKind(text) === "text";
  }

  /** Whether a row has one cell, and that at the table's left edge or before it. */
  private isLone(row: PlacedRow): boolean {
    return row.count <= this.indent + 1 && firstFilled(row) === row.count - 1;
  }

  private release(): void {
    for (const { line, width, cells } of this.held) this.accept({ ...textRow(cells), line, width });
    this.held = [];
  }

  private accept(row: PlacedRow): void {
    const { names, width } = this.header;
    this.hasData = true;
    this.followsGap = false;
    if (this.isLone(row)) this.hasLoneCells = true;
    if (row.count > width) this.longRows.add(row.line);
    else if (row.width < (names.length || width)) this.shortRows.add(row.line);
    if (!this.total && width > 1) this.noticeTotal(row);
    this.onData(row);
  }

  private noticeTotal(row: PlacedRow): void {
    const first = firstFilled(row);
    const length = row.ends[first]! - row.starts[first]!;
    if (length < 2 || length > 12 || row.text[row.starts[first]!]! < "A") return;
    const label = row.cell(first);
    if (isTotalLabel(label)) this.total = { line: row.line, label: excerpt(label) };
  }

  /** Reports what was met, and gives the line at which the notes below the table start. */
  finish(): number {
    const { report, held, longRows, shortRows, total } = this;
    for (const { line, cells } of held) report.skip(line, cells, "It is a note below the table.");
    if (held.some(({ cells }) => !NOTE.test(cells.find(Boolean)!))) {
      const detail = `The text from line ${held[0]!.line} on was left out as notes.`;
      report.warn("notes-below-table", `${detail} If it is data, remove the empty line above it.`);
    }
    if (this.emptyRows > 0) {
      report.decide("empty rows", `${formatCount(this.emptyRows)} left out`, "They hold nothing.");
    }
    if (longRows.count > 0) {
      report.warn(
        "long-rows",
        `There are more cells than columns in ${longRows.toString()}. The extra cells are kept in ` +
          "added columns. Check for a separator inside a cell that has no quotes.",
      );
    }
    if (shortRows.count > 0) {
      report.warn(
        "short-rows",
        `There are fewer cells than columns in ${shortRows.toString()}. The last columns are ` +
          "left empty there. Check that the file was not cut short.",
      );
    }
    if (total) {
      report.warn(
        "total-row",
        `Line ${total.line} starts with ${quote(total.label)}, and was kept as a row. ` +
          "If it sums up other rows, delete it, or sums will count them twice.",
      );
    }
    return held[0]?.line ?? Infinity;
  }
}
