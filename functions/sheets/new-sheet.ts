import { uniqueId } from "#shared/sheets/identifiers.ts";
import { plainGrid } from "../formulas/stored.ts";
import { storeSheet, type PutOperation } from "../workbooks/operations.ts";
import { RowEdits } from "../workbooks/row-edits.ts";
import {
  geometryColumnNumbers,
  type BaseRef,
  type ColumnState,
  type SheetDefinition,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { idsOf } from "./definitions.ts";

/** A base whose row ids and revisions stand as they were written. */
export const plainBase = (id: string, rowCount: number): BaseRef => ({
  id,
  rowCount,
  keptIds: 0,
  idOffset: 0,
  loadedAt: 0,
});

/** The sources of a sheet whose base was written with the `stored` columns, in that order. */
export function sourcesOf(
  columns: readonly ColumnState[],
  stored = columns,
): SheetState["sources"] {
  const indexes = new Map(stored.map(({ number }, index) => [number, index]));
  return Object.fromEntries(
    columns.map(({ number, type, default: fill = null }) => {
      const index = indexes.get(number);
      return [number, { ...(index === undefined ? { fill } : { index }), conversions: [], type }];
    }),
  );
}

/** Where the columns that place the rows stand among `stored`. None, unless all are there. */
export function placingIndexes(
  sheet: Pick<SheetDefinition, "geometry">,
  stored: readonly ColumnState[],
): number[] {
  const indexes = geometryColumnNumbers(sheet).map((number) =>
    stored.findIndex((column) => column.number === number),
  );
  return indexes.includes(-1) ? [] : indexes;
}

/** A sheet that is all of one base, and has no place in a workbook yet. */
export const bareSheet = (
  definition: SheetDefinition,
  base: BaseRef,
  stored = definition.columns,
): SheetState => ({
  ...definition,
  number: 0,
  id: "",
  base,
  sources: sourcesOf(definition.columns, stored),
  edits: RowEdits.none,
  grid: plainGrid(definition.columns),
  rowCount: base.rowCount,
  revisionFloor: 0,
  definedAt: 0,
  changedAt: 0,
});

/** The operation that adds a sheet to a workbook, or puts it in the place of `replaced`. */
export const putSheet = (
  workbook: WorkbookState,
  sheet: SheetState,
  replaced?: SheetState,
): PutOperation => ({
  kind: "put-sheet",
  position: replaced ? workbook.sheets.indexOf(replaced) : workbook.sheets.length,
  sheet: storeSheet({
    ...sheet,
    number: replaced?.number ?? workbook.counters.sheet + 1,
    id: replaced?.id ?? uniqueId(sheet.name, "sheet", idsOf(workbook.sheets)),
  }),
});
