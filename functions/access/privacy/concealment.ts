import type { Privacy } from "#shared/api/access.ts";
import type { LooseColumn } from "../../formulas/stored.ts";
import { holdsPassword } from "../../reports/passwords.ts";
import type { SheetState, WorkbookState } from "../../workbooks/state.ts";
import { isPrivate, partOf } from "./parts.ts";
import { SecretCells } from "./secret-cells.ts";
import { SecretFormulas } from "./secret-formulas.ts";
import { viewTest, type Secrets } from "./secret-views.ts";

/** All that the public may not see of one version: what is private, and what draws on that. */
export interface Concealment {
  /** One for each sheet, in order. */
  sheets: readonly SecretCells[];
  secrets: Secrets;
  coversExternals: boolean;
}

const concealments = new WeakMap<WorkbookState, Concealment | undefined>();
const hiddenRows = new WeakMap<LooseColumn, number[]>();

function hiddenRowsOf(cells: LooseColumn): number[] {
  const rows =
    hiddenRows.get(cells) ??
    Object.entries(cells).flatMap(([row, { isHidden }]) => (isHidden ? Number(row) : []));
  hiddenRows.set(cells, rows);
  return rows;
}

function privateCells(workbook: WorkbookState, sheet: SheetState): SecretCells {
  const cells = new SecretCells(sheet, isPrivate(workbook, partOf.sheet(sheet.id)));
  for (const { id, number } of sheet.columns) {
    if (isPrivate(workbook, partOf.column(sheet.id, id))) cells.columns.add(number);
  }
  for (const [column, loose] of Object.entries(sheet.grid.cells)) {
    for (const row of hiddenRowsOf(loose)) cells.add(row, Number(column));
  }
  return cells;
}

function conceal(workbook: WorkbookState): Concealment | undefined {
  const hasHiddenCells = ({ grid }: SheetState) =>
    Object.values(grid.cells).some((cells) => hiddenRowsOf(cells).length > 0);
  const locked = workbook.views.filter(holdsPassword).map(({ id }) => partOf.view(id));
  const named = [...workbook.privateParts, ...locked];
  if (named.length === 0 && !workbook.sheets.some(hasHiddenCells)) return undefined;

  const sheets = workbook.sheets.map((sheet) => privateCells(workbook, sheet));
  const formulas = sheets.some(({ hasAny }) => hasAny)
    ? new SecretFormulas(workbook, sheets)
    : undefined;
  const secretColumns = sheets.flatMap(({ sheet, columns }) =>
    sheet.columns.filter(({ number }) => columns.has(number)).map((column) => ({ sheet, column })),
  );
  const parts = new Set([
    ...named,
    ...secretColumns.map(({ sheet, column }) => partOf.column(sheet.id, column.id)),
  ]);
  const secrets: Secrets = {
    sheet: (id) => parts.has(partOf.sheet(id)),
    column: (sheet, id) => parts.has(partOf.column(sheet, id)),
    search: (id) =>
      secretColumns.some(({ sheet, column }) => sheet.id === id && column.type === "text"),
    name: (id) => formulas?.names.has(id) ?? false,
    view: (id) => parts.has(partOf.view(id)),
    file: (name) => parts.has(partOf.file(name)),
  };

  const drawsOnSecret = viewTest(workbook, secrets, sheets);
  for (let size = -1; size < parts.size;) {
    size = parts.size;
    for (const view of workbook.views) {
      if (!secrets.view(view.id) && drawsOnSecret(view)) parts.add(partOf.view(view.id));
    }
  }
  return { sheets, secrets, coversExternals: formulas?.coversExternals ?? false };
}

/** Absent where nothing is kept from the public, or where that has been taken out already. */
export function concealmentOf(workbook: WorkbookState): Concealment | undefined {
  if (workbook.isAbridged) return undefined;
  if (!concealments.has(workbook)) concealments.set(workbook, conceal(workbook));
  return concealments.get(workbook);
}

function privacyOf(workbook: WorkbookState, part: string, isSecret?: boolean): Privacy {
  if (isPrivate(workbook, part)) return { private: true };
  return isSecret ? { withheld: true } : {};
}

/** The members of an answer that say whether the public sees a thing. */
export const describePrivacy = {
  sheet: (workbook: WorkbookState, id: string) => privacyOf(workbook, partOf.sheet(id)),
  file: (workbook: WorkbookState, name: string) => privacyOf(workbook, partOf.file(name)),
  view: (workbook: WorkbookState, id: string) =>
    privacyOf(workbook, partOf.view(id), concealmentOf(workbook)?.secrets.view(id)),
  column: (workbook: WorkbookState, sheet: string, id: string) =>
    privacyOf(
      workbook,
      partOf.column(sheet, id),
      concealmentOf(workbook)?.secrets.column(sheet, id),
    ),
};
