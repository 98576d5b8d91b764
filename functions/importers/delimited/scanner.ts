import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { startsLikeShape } from "../columns/shape-cell.ts";
import type { TextRow } from "../text-row.ts";
import { cellTooLarge, exceedsBytes, mebibytes, tooManyColumns } from "../too-large.ts";

export interface Dialect {
  /** Null where each line is one cell. */
  separator: string | null;
  /** A quote inside quotes is written `\"`, as MySQL does, not `""`. */
  backslashEscapes: boolean;
}

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const BYTE_ORDER_MARK = 0xfeff;
const DOS_END_OF_FILE = "\x1a";

/** How a cell is written. */
const BARE = 0;
const QUOTED = 1;
const ESCAPED = 2;

/** The text so far ends inside the row. */
const INCOMPLETE = -1;
const ROW_CHARACTERS = 2 * limits.geometryCellBytes;
const UNMEASURED_CHARACTERS = Math.floor(limits.textCellBytes / 3);

/**
 * Splits delimited text into rows: `push` some text, then call `next` until it gives false. After
 * each call the scanner is itself the row that was read.
 *
 * It stands in for a CSV library because it makes no string for a cell until one is asked for,
 * counts physical lines, takes mixed line ends, and gives up early on a quote that never closes.
 */
export class Scanner implements TextRow {
  text = "";
  count = 0;
  readonly starts = new Int32Array(limits.sheetColumns);
  readonly ends = new Int32Array(limits.sheetColumns);
  readonly quoted = new Uint8Array(limits.sheetColumns);
  readonly typed = undefined;
  /** The number of cells as written, with the empty ones at the end. */
  width = 0;
  /** The physical line on which the row starts, from 1. */
  line = 0;
  /** Cells so far that had spaces around them. */
  trimmedCells = 0;
  /** Quoted cells so far with a quote inside that was not escaped. */
  readonly strayQuotes = { count: 0, firstLine: 0 };

  private readonly separator: string;
  private readonly separatorCode: number;
  private readonly backslashEscapes: boolean;

  private position = 0;
  private nextLine = 1;
  private waiting: string[] = [];
  private waitingLength = 0;
  private finished = false;
  /** The unfinished row has been tried with the text that there is. */
  private starved = false;

  // Where each character next occurs, so that no stretch of the text is searched twice.
  private nextSeparator = -1;
  private nextLf = -1;
  private nextCr = -1;

  // About the row being read. They count only once it is whole.
  private innerLines = 0;
  private rowTrimmed = 0;
  private rowStrays = 0;

  constructor(dialect: Dialect) {
    this.separator = dialect.separator ?? "\n";
    this.separatorCode = dialect.separator?.charCodeAt(0) ?? -1;
    this.backslashEscapes = dialect.backslashEscapes;
  }

  push(piece: string): void {
    this.waiting.push(piece);
    this.waitingLength += piece.length;
    // An unfinished row is read again from its start, so let a long one double first.
    if (this.waitingLength >= this.text.length - this.position) this.refill();
  }

  /** Says that no more text will come. */
  finish(): void {
    this.refill();
    if (this.text.endsWith(DOS_END_OF_FILE)) this.text = this.text.slice(0, -1);
    this.finished = true;
  }

  private refill(): void {
    // Joining gives a flat string, which is quicker to index than the result of `+`.
    this.text = [this.text.slice(this.position), ...this.waiting].join("");
    this.waiting = [];
    this.waitingLength = 0;
    this.position = 0;
    this.nextSeparator = this.nextLf = this.nextCr = -1;
    this.starved = false;
  }

  /** Reads a row, or gives false where that takes more text. */
  next(): boolean {
    if (this.starved || this.position >= this.text.length) return false;

    const end = this.readRow();
    if ((end === INCOMPLETE ? this.text.length : end) - this.position > ROW_CHARACTERS) {
      throw rowTooLarge(this.nextLine);
    }
    if (end === INCOMPLETE) {
      this.starved = true;
      return false;
    }

    this.position = end;
    this.line = this.nextLine;
    this.nextLine += this.innerLines + 1;
    this.trimmedCells += this.rowTrimmed;
    if (this.rowStrays > 0) {
      this.strayQuotes.count += this.rowStrays;
      this.strayQuotes.firstLine ||= this.line;
    }
    return true;
  }

  cell(index: number): string {
    return index < this.count ? this.unescaped(index) : "";
  }

  private unescaped(index: number): string {
    const written = this.text.slice(this.starts[index], this.ends[index]);
    if (this.quoted[index] !== ESCAPED) return written;
    return this.backslashEscapes
      ? written.replace(/\\(["\\])|"(")/g, "$1$2")
      : written.replaceAll('""', '"');
  }

  /** Gives the offset of the next row. */
  private readRow(): number {
    const { text } = this;
    this.count = this.width = this.innerLines = this.rowTrimmed = this.rowStrays = 0;

    let at = this.position;
    // Files that were joined end to end have a mark at each joint.
    while (text.charCodeAt(at) === BYTE_ORDER_MARK) at++;

    for (;;) {
      at = this.readPlainCells(at);
      const start = this.skipPadding(at);
      const isQuoted = start < text.length && text.charCodeAt(start) === QUOTE;
      const end = isQuoted ? this.readQuoted(start) : this.readBare(at, start);
      if (end === INCOMPLETE) return INCOMPLETE;
      if (end === text.length) return this.finished ? end : INCOMPLETE;

      const code = text.charCodeAt(end);
      at = end + 1;
      if (code === LF) return at;
      if (code === CR) {
        if (at === text.length) return this.finished ? at : INCOMPLETE;
        return text.charCodeAt(at) === LF ? at + 1 : at;
      }
    }
  }

  /** The hot loop: takes cells that have no quotes or padding, short of the last in the line. */
  private readPlainCells(from: number): number {
    const { text, starts, ends, quoted, separator } = this;
    const lineEnd = this.lineEnd(from);
    let { width, nextSeparator } = this;
    let at = from;
    while (width < starts.length && at < lineEnd && text.charCodeAt(at) > QUOTE) {
      if (nextSeparator < at) nextSeparator = this.find(separator, at);
      const end = nextSeparator;
      if (end >= lineEnd || end === at || end - at > UNMEASURED_CHARACTERS) break;
      if (text.charCodeAt(end - 1) <= SPACE) break;
      starts[width] = at;
      ends[width] = end;
      quoted[width++] = BARE;
      at = end + 1;
    }
    if (width > this.width) this.count = this.width = width;
    this.nextSeparator = nextSeparator;
    return at;
  }

  private readBare(padded: number, start: number): number {
    const cellEnd = this.cellEnd(start);
    let end = cellEnd;
    while (end > start && this.isPadding(this.text.charCodeAt(end - 1))) end--;
    if (end > start && (start > padded || end < cellEnd)) this.rowTrimmed++;
    this.addCell(start, end, BARE);
    return cellEnd;
  }

  private readQuoted(open: number): number {
    const { text } = this;
    let escaped = this.backslashEscapes;
    let close = this.findQuote(open + 1);
    while (close + 1 < text.length && text.charCodeAt(close + 1) === QUOTE) {
      escaped = true;
      close = this.findQuote(close + 2);
    }

    const lineEnd = this.lineEnd(open);
    const line = this.nextLine + this.innerLines;
    // Twice the limit, since every character could be an escaped quote.
    const reach = close - open > limits.textCellBytes ? 2 * this.byteLimit(open + 1) : Infinity;
    if (close - open > reach) {
      throw lineEnd - open < reach ? runawayQuote(line) : cellTooLarge(line);
    }
    if (close === text.length) {
      if (this.finished) throw unclosedQuote(line);
      return INCOMPLETE;
    }

    const after = this.skipPadding(close + 1);
    if (!this.endsCell(after)) {
      // Lines later, this is the opening quote of some other cell.
      if (lineEnd < close) throw unclosedQuote(line);
      return this.readStrayQuotes(open, close, lineEnd);
    }
    this.addCell(open + 1, close, escaped ? ESCAPED : QUOTED);
    for (let at = lineEnd; at < close; at = this.lineEnd(at + 1)) {
      if (text.charCodeAt(at) === LF || text.charCodeAt(at + 1) !== LF) this.innerLines++;
    }
    return after;
  }

  /** Reads `"Big" Joe` and `"a "b" c"`, which careless programs write, within their own line. */
  private readStrayQuotes(open: number, stray: number, lineEnd: number): number {
    const { text } = this;
    const line = this.nextLine + this.innerLines;
    if (lineEnd === text.length && !this.finished) return INCOMPLETE;
    if (text.charCodeAt(stray - 1) === this.separatorCode) throw unclosedQuote(line);
    this.rowStrays++;

    let paired = true;
    for (let at = stray + 1; at <= lineEnd; at++) {
      if (text.charCodeAt(at) === QUOTE) paired = !paired;
      if (!this.endsCell(at)) continue;

      if (text.charCodeAt(at - 1) === QUOTE && (paired || this.findQuote(at) > lineEnd)) {
        this.addCell(open + 1, at - 1, ESCAPED);
        return at;
      }
      if (paired) {
        this.addCell(open, at, BARE);
        return at;
      }
    }
    throw unclosedQuote(line);
  }

  private addCell(start: number, end: number, writing: number): void {
    const index = this.width++;
    if (end > start) this.count = index + 1;
    if (this.count > limits.sheetColumns) throw tooManyColumns(this.nextLine);
    if (index >= limits.sheetColumns) return;

    this.starts[index] = start;
    this.ends[index] = end;
    this.quoted[index] = writing;
    if (end - start > UNMEASURED_CHARACTERS) {
      if (exceedsBytes(this.unescaped(index), this.byteLimit(start))) {
        throw cellTooLarge(this.nextLine + this.innerLines);
      }
    }
  }

  /** A cell that may be a geometry gets the larger limit, until its column's type is known. */
  private byteLimit(start: number): number {
    const isShape = startsLikeShape(this.text.slice(start, start + 64));
    return isShape ? limits.geometryCellBytes : limits.textCellBytes;
  }

  private findQuote(from: number): number {
    let at = this.find('"', from);
    while (this.backslashEscapes && at < this.text.length && this.followsBackslash(at)) {
      at = this.find('"', at + 1);
    }
    return at;
  }

  private followsBackslash(at: number): boolean {
    let first = at;
    while (this.text.charCodeAt(first - 1) === BACKSLASH) first--;
    return (at - first) % 2 === 1;
  }

  private cellEnd(from: number): number {
    if (this.nextSeparator < from) this.nextSeparator = this.find(this.separator, from);
    return Math.min(this.nextSeparator, this.lineEnd(from));
  }

  private lineEnd(from: number): number {
    if (this.nextLf < from) this.nextLf = this.find("\n", from);
    if (this.nextCr < from) this.nextCr = this.find("\r", from);
    return Math.min(this.nextLf, this.nextCr);
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at < 0 ? this.text.length : at;
  }

  private endsCell(at: number): boolean {
    if (at === this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.separatorCode || code === LF || code === CR;
  }

  private isPadding(code: number): boolean {
    return (code === SPACE || code === TAB) && code !== this.separatorCode;
  }

  private skipPadding(from: number): number {
    let at = from;
    while (at < this.text.length && this.isPadding(this.text.charCodeAt(at))) at++;
    return at;
  }
}

const QUOTE_CURE = 'Add the closing quote, and write any quote inside the cell twice ("").';

const quoteProblem = (line: number, fault: string) =>
  new Problem(
    422,
    "unclosed-quote",
    `The quote that opens a cell on line ${line} ${fault}. ${QUOTE_CURE}`,
    { line },
  );

const unclosedQuote = (line: number) => quoteProblem(line, "is never closed");

const runawayQuote = (line: number) =>
  quoteProblem(
    line,
    `is not closed within ${mebibytes(limits.textCellBytes)}, the limit for a cell of text`,
  );

const rowTooLarge = (line: number) =>
  new Problem(
    422,
    "row-too-large",
    `The row at line ${line} is longer than ${mebibytes(ROW_CHARACTERS)}, the limit for a row. ` +
      "Check that the file has line ends, or move its largest cells out.",
    { line },
  );
