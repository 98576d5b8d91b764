import { columnLetters, SHEET_COLUMNS, SHEET_ROWS } from "../addresses.ts";
import { quoteSheet } from "../print.ts";
import { arrayOf, ArrayValue, Range, type Operand } from "../ranges.ts";
import { isValue, rangesOf } from "../scan.ts";
import { isError, REF, VALUE, type Value } from "../values.ts";
import {
  cells,
  pure,
  range,
  skippable,
  text,
  truth,
  whole,
  working,
  type Family,
} from "./define.ts";

const givesRange = { givesRange: true };

/** A row or a column of 0 means all of them. */
function index(source: Operand, first: number, second?: number, area = 1): Operand {
  if (isError(source)) return source;
  if (first < 0 || (second ?? 0) < 0 || area < 1) return VALUE;
  const table = (isValue(source) ? [arrayOf(1, [source])] : rangesOf(source))[area - 1];
  if (!table) return REF;
  const isAlongRow = second === undefined && table.height === 1;
  const [row, column] = isAlongRow ? [1, first] : [first, second ?? 0];
  if (row > table.height || column > table.width) return REF;
  return table.part(
    Math.max(row - 1, 0),
    Math.max(column - 1, 0),
    row === 0 ? table.height : 1,
    column === 0 ? table.width : 1,
  );
}

function offset(from: Range, down: number, across: number, height?: number, width?: number) {
  if (from instanceof ArrayValue) return VALUE;
  // A negative size reaches up or to the left.
  const span = (start: number, size: number) =>
    size > 0 ? ([start, start + size - 1] as const) : ([start + size + 1, start] as const);
  const [top, bottom] = span(from.top + down, height ?? from.height);
  const [left, right] = span(from.left + across, width ?? from.width);
  const rows = Math.max(SHEET_ROWS, from.grid.height);
  const isInside = top >= 0 && left >= 0 && bottom < rows && right < SHEET_COLUMNS;
  return isInside && height !== 0 && width !== 0
    ? new Range(from.grid, top, left, bottom, right)
    : REF;
}

function address(row: number, column: number, fixing = 1, isA1 = true, sheet?: string): Value {
  if (row < 1 || column < 1 || column > SHEET_COLUMNS || fixing < 1 || fixing > 4) return VALUE;
  const [isRowFixed, isColumnFixed] = [fixing <= 2, fixing % 2 === 1];
  const place = sheet === undefined ? "" : `${sheet && quoteSheet(sheet)}!`;
  if (!isA1) {
    return `${place}R${isRowFixed ? row : `[${row}]`}C${isColumnFixed ? column : `[${column}]`}`;
  }
  return `${place}${isColumnFixed ? "$" : ""}${columnLetters(column - 1)}${isRowFixed ? "$" : ""}${row}`;
}

const numbering = (isRows: boolean) =>
  working(
    [range],
    ({ budget }) =>
      (area) => {
        if (area instanceof ArrayValue) return VALUE;
        const [first, length] = isRows ? [area.top + 1, area.height] : [area.left + 1, area.width];
        if (length === 1) return first;
        budget.spend(length * 2);
        const numbers = new Float64Array(length).map((_, step) => first + step);
        return arrayOf(isRows ? length : 1, numbers);
      },
    { ...givesRange, defaultsToOwnCell: true },
  );

export const references: Family = {
  ADDRESS: pure([whole, whole, skippable(whole), skippable(truth), skippable(text)], address),
  COLUMN: numbering(false),
  COLUMNS: pure([range], ({ width }) => width),
  INDEX: pure([{ ...cells, takes: "array" }, whole, whole, skippable(whole)], index, givesRange),
  OFFSET: pure([range, whole, whole, skippable(whole), skippable(whole)], offset, givesRange),
  ROW: numbering(true),
  ROWS: pure([range], ({ height }) => height),
};
