import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { Base } from "../bases/base.ts";
import { clockOf, contentVersion, hasComputedColumns } from "../formulas/inputs.ts";
import { cellRevision } from "../sheets/row-revisions.ts";
import { describeRow, type StoredRow } from "../sheets/stored-rows.ts";
import { workbookOf } from "../workbooks/belonging.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";

/** Starts with the row's `_rev`, so it serves for `If-Match`, and changes with columns and results. */
export function rowTag(sheet: SheetState, rev: number): string {
  const workbook = workbookOf(sheet);
  // A column can be withheld by a change anywhere. The 0 keeps this tag apart from the whole row's.
  if (workbook?.isAbridged) return `"${rev}-0${workbook.version + clockOf(workbook)}"`;
  const shaped = hasComputedColumns(sheet) ? contentVersion(sheet) : sheet.definedAt;
  return shaped > rev ? `"${rev}-${shaped}"` : `"${rev}"`;
}

/** The revision that an `If-Match` header names. */
export function parseIfMatch(header: string | null): number | undefined {
  if (header === null || header.trim() === "*") return undefined;
  const digits = /^\s*(?:W\/)?"?(\d{1,15})(?:-\d+)?"?\s*$/.exec(header)?.[1];
  if (digits) return Number(digits);
  const detail = `If-Match is ${quote(header)}. Send the row's _rev in quotes, such as "12".`;
  throw new Problem(400, "malformed-if-match", detail);
}

/**
 * Refuses a change made from revision `seen` if one of its cells has changed since. Later changes
 * to other cells are no obstacle. A delete passes every column.
 */
export async function checkRevision(
  sheet: SheetState,
  row: StoredRow,
  seen: number | undefined,
  columns: readonly ColumnState[],
): Promise<void> {
  if (seen === undefined || seen === row.rev) return;
  const base = await Base.open(sheet.base);
  const isStale = ({ number }: ColumnState) => cellRevision(sheet, base, row.id, number) > seen;
  const changed = columns.filter(isStale).map(({ id }) => id);
  if (changed.length === 0 && seen < row.rev) return;

  const fault =
    seen > row.rev
      ? `Row ${row.id} never had revision ${seen}.`
      : `Row ${row.id} has changed since revision ${seen}, in ${changed.slice(0, 10).join(", ")}.`;
  throw new Problem(
    412,
    "edit-conflict",
    `${fault} Look at its present values, then send its _rev, ${row.rev}.`,
    {
      row: describeRow(row, sheet.columns),
      columns: changed,
    },
  );
}
