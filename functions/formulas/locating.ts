// Where a bound reference points at one version.
import {
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
  type Position,
  type Span,
} from "#shared/formulas/addresses.ts";
import { limits } from "#shared/limits.ts";
import type { Page } from "./book.ts";
import type { BoundArea, BoundTable, End, Ends, Key } from "./stored.ts";

/** Counted from 0, with both ends included. */
export interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

interface Axis {
  keyAt(index: number): Key;
  span(first: Key, last: Key): [number, number] | undefined;
}

export const A1: Position = { row: 0, column: 0 };

/** A sheet may be longer than Excel's, and has room for cells around its table. */
export const MOST_ROWS = limits.sheetRows + SHEET_ROWS;

export const moves = (ends: Ends | null): boolean => ends?.some((end) => "offset" in end) ?? false;

const isFixed = (end: End): boolean => "key" in end && end.isFixed;

/** Like Excel's names, an offset wraps at the sheet's edge, which is how they point up or left. */
export function shifted(origin: number, offset: number, size: number): number {
  const index = origin + offset;
  if (index < 0) return index + size;
  return index >= size && offset > size / 2 ? index - size : index;
}

function locateEnds(ends: Ends, axis: Axis, origin: number, size: number): Span | undefined {
  const [from, to] = ends;
  const indexOf = (end: End) => ("offset" in end ? shifted(origin, end.offset, size) : undefined);
  // A range with one moving end shrinks at its other like any range.
  const [first, last] =
    "key" in from && "key" in to
      ? (axis.span(from.key, to.key) ?? [])
      : [indexOf(from) ?? edgeOf(axis, from, 0), indexOf(to) ?? edgeOf(axis, to, 1)];
  if (first === undefined || last === undefined) return undefined;
  return first <= last
    ? { first, last, firstFixed: isFixed(from), lastFixed: isFixed(to) }
    : { first: last, last: first, firstFixed: isFixed(to), lastFixed: isFixed(from) };
}

function edgeOf(axis: Axis, end: End, side: 0 | 1): number | undefined {
  if (!("key" in end)) return undefined;
  const toEdge = () =>
    side === 0 ? axis.span(end.key, axis.keyAt(MOST_ROWS)) : axis.span(axis.keyAt(0), end.key);
  return (axis.span(end.key, end.key) ?? toEdge())?.[side];
}

/** Absent once all of its rows, or all of its columns, have gone. */
export function locateArea(page: Page, bound: BoundArea, here: Position): Area | undefined {
  const rows = bound.rows && locateEnds(bound.rows, page.rows, here.row, SHEET_ROWS);
  const columns =
    bound.columns && locateEnds(bound.columns, page.columns, here.column, SHEET_COLUMNS);
  if (rows === undefined || columns === undefined) return undefined;
  // Rows added to the table push a range that ran to Excel's last row no further.
  const isPushedOut = rows && rows.last >= SHEET_ROWS && lastRowOf(page) === SHEET_ROWS - 1;
  if (!isPushedOut || rows.first >= SHEET_ROWS) return { rows, columns };
  return { rows: { ...rows, last: SHEET_ROWS - 1 }, columns };
}

const lastRowOf = ({ rows }: Page): number =>
  (rows.bottom < SHEET_ROWS ? SHEET_ROWS : MOST_ROWS) - 1;

export const rectangleOf = (page: Page, { rows, columns }: Area): Rectangle => ({
  top: rows?.first ?? 0,
  left: columns?.first ?? 0,
  bottom: rows?.last ?? lastRowOf(page),
  right: columns?.last ?? SHEET_COLUMNS - 1,
});

export function tableColumns(page: Page, { columns }: BoundTable): [number, number] | undefined {
  const { left, right } = page.columns;
  if (columns.length > 0) return page.columns.span(columns[0]!, columns.at(-1)!);
  return left <= right ? [left, right] : undefined;
}

function tableRows({ sheet, rows }: Page, { sections }: BoundTable, here: Position) {
  const header = sheet.grid.rows.headerRow - 1;
  const totals = sheet.grid.table?.hasTotals ? rows.bottom + 1 : -1;
  // As in Excel, a table without rows has one empty row. The totals may stand in its place.
  const emptyRow = totals < 0 ? rows.top : SHEET_ROWS - 1;
  const data = rows.bottom < rows.top ? [emptyRow] : [rows.top, rows.bottom];
  const own = here.row >= rows.top && here.row <= rows.bottom ? here.row : -1;
  const bySection = {
    all: [header, rows.top, rows.bottom, totals],
    data,
    headers: [header],
    totals: [totals],
    "this row": [own],
  };
  const named = sections.length > 0 ? sections.flatMap((section) => bySection[section]) : data;
  return named.filter((row) => row >= 0);
}

/** Absent where the table lacks the part that is named. */
export function locateTable(page: Page, bound: BoundTable, here: Position): Rectangle | undefined {
  const [columns, rows] = [tableColumns(page, bound), tableRows(page, bound, here)];
  if (!columns || rows.length === 0) return undefined;
  return { top: Math.min(...rows), left: columns[0], bottom: Math.max(...rows), right: columns[1] };
}
