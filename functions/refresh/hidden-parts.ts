// What a spreadsheet hides starts private. Later files leave the owner's choice as it is.
import { hiding, partOf } from "../access/privacy/parts.ts";
import type { ImportedTable } from "../importers/importer.ts";
import type { Operation, PutOperation } from "../workbooks/operations.ts";
import { columnByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";
import type { PreparedSheet } from "./job.ts";
import type { Layout } from "./layout.ts";

/** Call it once the table's rows have been read. `former` is the sheet that it refreshes. */
export function newlyHidden(
  table: ImportedTable,
  { byHeader }: Layout,
  former?: SheetState,
): PreparedSheet["hidden"] {
  const hidden = table.hidden?.();
  if (!hidden) return undefined;
  const columns = hidden.columns
    .flatMap((index) => byHeader[index] ?? [])
    .filter(({ number }) => !former || !columnByNumber(former, number));
  return { isWhole: hidden.isWhole && !former, columns: columns.map(({ id }) => id) };
}

export function hidingImported(
  workbook: WorkbookState,
  sheets: readonly PreparedSheet[],
  puts: readonly PutOperation[],
): Operation[] {
  const parts = sheets.flatMap(({ hidden }, index) => {
    const { id } = puts[index]!.sheet;
    const columns = hidden?.columns.map((column) => partOf.column(id, column)) ?? [];
    return hidden?.isWhole ? [partOf.sheet(id), ...columns] : columns;
  });
  return hiding(workbook, parts);
}
