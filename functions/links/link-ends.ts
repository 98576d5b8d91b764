import type { Link } from "#shared/api/links.ts";
import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { derivedId } from "../runtime/ids.ts";
import { preview } from "../workbooks/apply.ts";
import type { Operation } from "../workbooks/operations.ts";
import {
  columnByNumber,
  sheetByNumber,
  type ColumnState,
  type LinkEnd,
  type LinkState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";

export interface ResolvedEnd {
  sheet: SheetState;
  column: ColumnState;
}

const LINK_ID_LENGTH = 10;

/** The ends give the id, so the same link cannot exist twice, even by way of an undo. */
export const linkBetween = (from: LinkEnd, to: LinkEnd): LinkState => ({
  id: derivedId([JSON.stringify([from.sheet, from.column, to.sheet, to.column])], LINK_ID_LENGTH),
  from,
  to,
});

function findEnd(workbook: WorkbookState, end: LinkEnd): ResolvedEnd | undefined {
  const sheet = sheetByNumber(workbook, end.sheet);
  const column = sheet && columnByNumber(sheet, end.column);
  return sheet && column && column.type !== "geometry" ? { sheet, column } : undefined;
}

export const resolveLink = (workbook: WorkbookState, { from, to }: LinkState) => ({
  child: findEnd(workbook, from)!,
  parent: findEnd(workbook, to)!,
});

export function describeLink(workbook: WorkbookState, link: LinkState): Link {
  const { child, parent } = resolveLink(workbook, link);
  const describe = ({ sheet, column }: ResolvedEnd) => ({ sheet: sheet.id, column: column.id });
  return { id: link.id, from: describe(child), to: describe(parent) };
}

/** Parents' keys as their children would hold them: the two columns may differ in type. */
export const asChildCells = (
  keys: readonly Cell[],
  parent: ResolvedEnd,
  child: ResolvedEnd,
): Cell[] =>
  keys
    .filter((key) => key !== null && !isFlagged(key, parent.column.type))
    .map((key) => convertCell(key, child.column.type));

/** The operations, and after them one that drops each link that they leave without an end. */
export function droppingLooseLinks(
  workbook: WorkbookState,
  operations: readonly Operation[],
): Operation[] {
  const after = preview(workbook, operations);
  const links = after.links.filter(({ from, to }) => findEnd(after, from) && findEnd(after, to));
  return links.length < after.links.length
    ? [...operations, { kind: "links", links }]
    : [...operations];
}
