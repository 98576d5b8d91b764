import { uniqueId } from "#shared/sheets/identifiers.ts";
import type { WrittenBase } from "../bases/write-base.ts";
import type { PutOperation } from "../workbooks/operations.ts";
import type {
  ColumnState,
  SheetDefinition,
  SheetState,
  WorkbookState,
} from "../workbooks/state.ts";
import { idsOf } from "./definitions.ts";

/** The sources of a sheet whose base was written with exactly these columns. */
export const sourcesOf = (columns: readonly ColumnState[]): SheetState["sources"] =>
  Object.fromEntries(columns.map(({ number }, index) => [number, { index, conversions: [] }]));

/** The operation that makes a base the whole content of a new sheet, or of `replaced`. */
export function putBase(
  workbook: WorkbookState,
  definition: SheetDefinition,
  { id: baseId, rowCount, bbox }: WrittenBase,
  replaced?: SheetState,
): PutOperation {
  const number = replaced?.number ?? workbook.counters.sheet + 1;
  return {
    kind: "put-sheet",
    position: replaced ? workbook.sheets.indexOf(replaced) : workbook.sheets.length,
    sheet: {
      ...definition,
      number,
      id: replaced?.id ?? uniqueId(definition.name, "sheet", idsOf(workbook.sheets)),
      base: { id: baseId, rowCount, idOffset: workbook.counters.rows[number] ?? 0 },
      sources: sourcesOf(definition.columns),
      edits: [],
      rowCount,
      bbox,
      // Applying the operation sets these to its version.
      revisionFloor: 0,
      definedAt: 0,
      changedAt: 0,
    },
  };
}
