export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** Rows and columns count from 0 everywhere in this folder: A1 is row 0, column 0. */
export interface Position {
  row: number;
  column: number;
}

/** The rows or the columns of an area, both ends included. A fixed end is written with `$`. */
export interface Span {
  first: number;
  last: number;
  firstFixed: boolean;
  lastFixed: boolean;
}

/** `A:C` has no rows, and `2:5` has no columns. */
export interface Area {
  rows: Span | null;
  columns: Span | null;
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export const printAddress = ({ row, column }: Position): string =>
  `${columnLetters(column)}${row + 1}`;

/** Reads `B7` or `$b$7`. The row may lie past Excel's last, as a sheet here may be longer. */
export function parseAddress(text: string): Position | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/.exec(text.toUpperCase()) ?? [];
  if (letters === undefined) return undefined;
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return column > SHEET_COLUMNS ? undefined : { row: Number(digits) - 1, column: column - 1 };
}

export const fixedSpan = (first: number, last = first): Span => ({
  first,
  last,
  firstFixed: true,
  lastFixed: true,
});

export const orderedSpan = (span: Span): Span =>
  span.first <= span.last
    ? span
    : {
        first: span.last,
        last: span.first,
        firstFixed: span.lastFixed,
        lastFixed: span.firstFixed,
      };

export const isOneCell = ({ rows, columns }: Area): boolean =>
  rows !== null && columns !== null && rows.first === rows.last && columns.first === columns.last;

export function printArea({ rows, columns }: Area): string {
  const corner = (end: "first" | "last") => {
    const sign = (span: Span) => (span[`${end}Fixed`] ? "$" : "");
    const letters = columns ? sign(columns) + columnLetters(columns[end]) : "";
    return rows ? `${letters}${sign(rows)}${rows[end] + 1}` : letters;
  };
  const [first, last] = [corner("first"), corner("last")];
  return first === last && rows && columns ? first : `${first}:${last}`;
}

function movedSpan(span: Span | null, by: number, size: number): Span | null {
  if (!span || by === 0) return span;
  const move = (index: number, fixed: boolean) => (fixed ? index : (index + by + size) % size);
  const [first, last] = [move(span.first, span.firstFixed), move(span.last, span.lastFixed)];
  return orderedSpan({ ...span, first, last });
}

/** The area as a copy of its formula has it. Like Excel's names, it wraps at the sheet's edges. */
export const movedArea = (area: Area, down: number, right: number): Area => ({
  rows: movedSpan(area.rows, down, SHEET_ROWS),
  columns: movedSpan(area.columns, right, SHEET_COLUMNS),
});
