import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";

/** A cell for a format that has only text. Numbers keep every digit, whatever their column shows. */
export function cellText(cell: NonNullable<Cell>, { type, format }: Column): string {
  if (typeof cell === "object") return JSON.stringify(cell);
  if (typeof cell !== "string") return String(cell);
  // Such a time is only stored as if it were UTC, and the file must not say that it is.
  const hasFalseZone = type === "datetime" && format?.zoneless && !isFlagged(cell, type);
  return hasFalseZone ? cell.slice(0, -"Z".length) : cell;
}

/** Whether a spreadsheet would run this text, were it typed into a cell. */
export const startsLikeFormula = (text: string): boolean => /^[=+\-@\t\r]/.test(text);

/** Refuses a cell that a format cannot hold. `row` counts the export's rows from 1. */
export function cellRefused(code: string, column: Column, row: number, fault: string): Problem {
  return new Problem(
    422,
    code,
    `Row ${formatCount(row)} of ${quote(column.name)} ${fault}. ` +
      "Leave that column or row out, or export as CSV or JSON.",
    { column: column.id, row },
  );
}
