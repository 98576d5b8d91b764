import type { CellArea } from "#shared/api/cells.ts";
import {
  fixedSpan,
  parseAddress,
  printArea,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
  type Position,
} from "#shared/formulas/addresses.ts";
import { limits } from "#shared/limits.ts";
import { clamp } from "#shared/values/clamp.ts";
import { areaOf, tokensOf } from "../formulas/spelling.ts";

/** Rows and columns count from 0, and both ends are included. */
export interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const WHOLE_SHEET: Rectangle = {
  top: 0,
  left: 0,
  bottom: limits.sheetRows + SHEET_ROWS - 1,
  right: SHEET_COLUMNS - 1,
};

export const between = (one: Position, other = one): Rectangle => ({
  top: Math.min(one.row, other.row),
  left: Math.min(one.column, other.column),
  bottom: Math.max(one.row, other.row),
  right: Math.max(one.column, other.column),
});

export const firstOf = ({ top, left }: Rectangle): Position => ({ row: top, column: left });
export const lastOf = ({ bottom, right }: Rectangle): Position => ({ row: bottom, column: right });

export const isAt = (one: Position, other: Position): boolean =>
  one.row === other.row && one.column === other.column;

export const holds = ({ top, left, bottom, right }: Rectangle, { row, column }: Position) =>
  top <= row && row <= bottom && left <= column && column <= right;

export const confine = ({ row, column }: Position, within: Rectangle): Position => ({
  row: clamp(row, within.top, within.bottom),
  column: clamp(column, within.left, within.right),
});

export function overlap(one: Rectangle, other: Rectangle): Rectangle | undefined {
  const [top, bottom] = [Math.max(one.top, other.top), Math.min(one.bottom, other.bottom)];
  const [left, right] = [Math.max(one.left, other.left), Math.min(one.right, other.right)];
  return top <= bottom && left <= right ? { top, left, bottom, right } : undefined;
}

export const sizeOf = ({ top, left, bottom, right }: Rectangle): number =>
  (bottom - top + 1) * (right - left + 1);

export const countUp = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, offset) => first + offset);

export const positionsIn = ({ top, left, bottom, right }: Rectangle): Position[][] =>
  countUp(top, bottom).map((row) => countUp(left, right).map((column) => ({ row, column })));

/** The API counts from 1. */
export const fromApi = ({ top, left, bottom, right }: CellArea): Rectangle => ({
  top: top - 1,
  left: left - 1,
  bottom: bottom - 1,
  right: right - 1,
});

export const fromArea = ({ rows, columns }: Area): Rectangle =>
  between(
    { row: rows?.first ?? 0, column: columns?.first ?? 0 },
    { row: rows?.last ?? WHOLE_SHEET.bottom, column: columns?.last ?? WHOLE_SHEET.right },
  );

/** `$B$2:$C$5`, `$B:$C` or `$2:$5`. */
export function fixedText({ top, left, bottom, right }: Rectangle): string {
  const hasAllRows = top === 0 && bottom === WHOLE_SHEET.bottom;
  const hasAllColumns = left === 0 && right === WHOLE_SHEET.right && !hasAllRows;
  return printArea({
    rows: hasAllRows ? null : fixedSpan(top, bottom),
    columns: hasAllColumns ? null : fixedSpan(left, right),
  });
}

export const rangeText = (range: Rectangle): string => fixedText(range).replaceAll("$", "");

/** As a formula must have it: past Excel's last row, `A2000000` would be a name. */
export const referenceText = (range: Rectangle): string =>
  sizeOf(range) === 1 && range.top >= SHEET_ROWS
    ? `${rangeText(range)}:${rangeText(range)}`
    : rangeText(range);

export function readRange(text: string): Rectangle | undefined {
  const cell = parseAddress(text);
  if (cell) return overlap(between(cell), WHOLE_SHEET);
  const [token, ...rest] = tokensOf(text);
  const to = rest.length === 1 ? areaOf(token!) : undefined;
  return to && to.sheet === undefined ? overlap(fromArea(to.area), WHOLE_SHEET) : undefined;
}
