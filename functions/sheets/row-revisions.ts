import type { Base } from "../bases/base.ts";
import { AT_SWITCH, WHOLE_ROW, type CellRevision } from "../bases/identity.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";
import { basePosition } from "./row-ids.ts";

/** The newest revision that the base has for a row, among the columns that `concerns` takes. */
function baseRevision(
  sheet: SheetState,
  base: Base,
  id: number,
  concerns: (column: number) => boolean,
): number {
  const position = basePosition(sheet, base, id);
  let newest = sheet.revisionFloor;
  for (const { column, rev } of position < 0 ? [] : base.identity.revisionsAt(position)) {
    if (concerns(column)) newest = Math.max(newest, rev === AT_SWITCH ? sheet.base.loadedAt : rev);
  }
  return newest;
}

export const rowRevision = (sheet: SheetState, base: Base, id: number): number =>
  Math.max(
    sheet.edits.get(id)?.rev ?? 0,
    baseRevision(sheet, base, id, () => true),
  );

/** The version that last set a cell. With no column, the one that last set the whole row. */
export function cellRevision(sheet: SheetState, base: Base, id: number, column?: number): number {
  const edit = sheet.edits.get(id);
  const edited = (column === undefined ? undefined : edit?.cellRevs[column]) ?? edit?.insertedAt;
  if (edited !== undefined) return Math.max(sheet.revisionFloor, edited);
  const index = column === undefined ? undefined : sheet.sources[column]?.index;
  return baseRevision(sheet, base, id, (stored) => stored === WHOLE_ROW || stored === index);
}

/** What `If-Match` needs to know of a row, for a new base that has these columns. */
export function carriedRevisions(
  sheet: SheetState,
  base: Base,
  id: number,
  columns: readonly ColumnState[],
): CellRevision[] {
  const rowRev = rowRevision(sheet, base, id);
  if (rowRev === sheet.revisionFloor) return [];

  const wholeRev = cellRevision(sheet, base, id);
  const revisions = columns
    .map(({ number }, column) => ({ column, rev: cellRevision(sheet, base, id, number) }))
    .filter(({ rev }) => rev > wholeRev);
  if (wholeRev > sheet.revisionFloor) revisions.push({ column: WHOLE_ROW, rev: wholeRev });
  // The newest change may have been to a column that has gone, and `_rev` must not fall back.
  if (!revisions.some(({ rev }) => rev === rowRev)) {
    revisions.push({ column: columns.length, rev: rowRev });
  }
  return revisions;
}
