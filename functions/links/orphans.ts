import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { plural, quote } from "#shared/wording.ts";
import { Frame } from "../queries/frame.ts";
import { positionsHolding } from "../queries/lookup.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import type { LinkState, SheetState, WorkbookState } from "../workbooks/state.ts";
import { asChildCells, resolveLink } from "./link-ends.ts";

export interface Orphans {
  link: string;
  sheet: SheetState;
  ids: number[];
}

export const deletedKeys = (operation: RowsOperation, { to }: LinkState): Cell[] =>
  operation.delete.map(({ old }) => old[to.column]!);

export const replacedKeys = (operation: RowsOperation, { to }: LinkState): Cell[] =>
  operation.update.flatMap(({ cells, old }) =>
    to.column in cells && !sameCell(cells[to.column]!, old[to.column]!) ? old[to.column]! : [],
  );

/** The rows that, in the state `after`, refer to one of these keys and to no parent. */
export async function findOrphans(
  after: WorkbookState,
  link: LinkState,
  keys: readonly Cell[],
): Promise<Orphans> {
  const { child, parent } = resolveLink(after, link);
  const none = { link: link.id, sheet: child.sheet, ids: [] };
  if (keys.length === 0) return none;

  const parents = await Frame.open(parent.sheet);
  const stillHeld = await positionsHolding(parents, parent.column, keys);
  const surviving = new Set(await parents.cellsAt(parent.column, stillHeld));
  const lost = asChildCells(
    keys.filter((key) => !surviving.has(key)),
    parent,
    child,
  );

  const children = await Frame.open(child.sheet);
  const positions = await positionsHolding(children, child.column, lost);
  return { ...none, ids: positions.map((position) => children.idAt(position)) };
}

export function hasChildren(found: readonly Orphans[], cure: string): Problem {
  const children = found.map(({ link, sheet, ids }) => ({
    link,
    sheet: sheet.id,
    count: ids.length,
  }));
  const count = new Set(found.flatMap(({ sheet, ids }) => ids.map((id) => `${sheet.id}/${id}`)))
    .size;
  const listed = found.map(
    ({ sheet, ids }) => `${plural(ids.length, "row")} of ${quote(sheet.name)}`,
  );
  const detail = `This would leave ${listed.join(" and ")} without a parent. ${cure}`;
  return new Problem(409, "row-has-children", detail, { count, children });
}
