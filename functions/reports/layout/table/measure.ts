import { sum, type Widths } from "../block.ts";
import { type Look, widthIn } from "../text/look.ts";
import { MOST_WORD_WIDTH } from "../text/paragraph.ts";
import { cleaned, isSpecial } from "../text/runs.ts";
import type { Cell, Grid } from "./grid.ts";

/** Of a column, with its padding. `most` leaves no cell of the body wrapped. */
export interface Measure extends Widths {
  /** With the header on one line too. */
  full: number;
  /** Whether every plain cell is one line when given `most`. */
  isSimple: boolean;
}

function widestWord(text: string, look: Look): number {
  let widest = 0;
  for (let start = 0; start < text.length;) {
    const space = text.indexOf(" ", start);
    const end = space === -1 ? text.length : space;
    widest = Math.max(widest, widthIn(look, text.slice(start, end)));
    start = end + 1;
  }
  return widest;
}

/** Text with characters from here on may be broken without spaces. */
const IDEOGRAPHIC = /[\u2e80-\uffef]/;
const IDEOGRAPHS_TO_A_LINE = 5;

function includeLine(measure: Measure, text: string, look: Look): void {
  const width = widthIn(look, text);
  if (width > measure.most) measure.most = width;
  if (width <= measure.least || measure.least === MOST_WORD_WIDTH) return;
  const word = IDEOGRAPHIC.test(text)
    ? Math.min(width, look.style.size * IDEOGRAPHS_TO_A_LINE)
    : widestWord(text, look);
  measure.least = Math.min(MOST_WORD_WIDTH, Math.max(measure.least, word));
}

function includeText(measure: Measure, text: string, look: Look): void {
  if (!isSpecial(text)) {
    includeLine(measure, text, look);
    return;
  }
  measure.isSimple = false;
  for (const line of cleaned(text).split("\n")) includeLine(measure, line, look);
}

/** Widens the columns under a spanning cell evenly, as far as it needs. */
function includeSpan(measures: readonly Measure[], cell: Cell, padding: number): void {
  const spanned = measures.slice(cell.column, cell.column + cell.columnSpan);
  const { least, most } = cell.block.widths();
  const lacking = (asked: number, of: keyof Widths | "full") =>
    Math.max(0, asked + padding - sum(spanned.map((measure) => measure[of]))) / spanned.length;
  const [moreLeast, moreFull] = [lacking(least, "least"), lacking(most, "full")];
  for (const measure of spanned) {
    measure.least += moreLeast;
    measure.most = Math.max(measure.most, measure.least);
    measure.full = Math.max(measure.full + moreFull, measure.most);
  }
}

/** Reads every cell once. */
export function measureColumns({ columns, rows, headerRows }: Grid, padding: number): Measure[] {
  const measures = columns.map((): Measure => ({ least: 0, most: 0, full: 0, isSimple: true }));
  const spanning: Cell[] = [];
  for (const [index, { cells }] of rows.entries()) {
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      const measure = measures[column]!;
      if (typeof cell === "string") includeText(measure, cell, columns[column]!.look);
      else if (cell?.row !== index || cell.column !== column) continue;
      else if (cell.columnSpan > 1) spanning.push(cell);
      else {
        const { least, most } = cell.block.widths();
        const kept = index < headerRows ? "full" : "most";
        measure.least = Math.max(measure.least, least);
        measure[kept] = Math.max(measure[kept], most);
      }
    }
  }

  for (const measure of measures) {
    measure.least += padding;
    measure.most = Math.max(measure.most + padding, measure.least);
    measure.full = Math.max(measure.full + padding, measure.most);
  }
  for (const cell of spanning) includeSpan(measures, cell, padding);
  return measures;
}
