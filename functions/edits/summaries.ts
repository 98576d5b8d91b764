import { plural, quote } from "#shared/wording.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import {
  columnByNumber,
  sheetByNumber,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

const MOST_NAMED = 3;

const rowsNamed = (rows: readonly { id: number }[]): string =>
  rows.length === 1 ? `row ${rows[0]!.id}` : plural(rows.length, "row");

function columnsNamed(sheet: SheetState, { update }: RowsOperation): string {
  const numbers = new Set(update.flatMap(({ cells }) => Object.keys(cells).map(Number)));
  if (numbers.size > MOST_NAMED) return plural(numbers.size, "column");
  return [...numbers].map((number) => quote(columnByNumber(sheet, number)!.name)).join(", ");
}

function summarise(sheet: SheetState, operation: RowsOperation): string {
  const { insert, update, delete: remove } = operation;
  const parts: string[] = [];
  if (insert.length > 0) parts.push(`added ${rowsNamed(insert)}`);
  if (update.length > 0) {
    parts.push(`changed ${columnsNamed(sheet, operation)} of ${rowsNamed(update)}`);
  }
  if (remove.length > 0) parts.push(`deleted ${rowsNamed(remove)}`);
  return `${parts.join(", ")} in ${quote(sheet.name)}`;
}

/** A line for the history, such as `Changed "Price" of row 7 in "Orders"`. */
export function summariseRows(
  workbook: WorkbookState,
  operations: readonly RowsOperation[],
): string {
  const text = operations
    .slice(0, MOST_NAMED)
    .map((operation) => summarise(sheetByNumber(workbook, operation.sheet)!, operation))
    .concat(operations.length > MOST_NAMED ? "and more" : [])
    .join("; ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}
