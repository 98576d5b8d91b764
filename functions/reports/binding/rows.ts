// The rows that an element is about.
import type { ReportQuery } from "#shared/api/reports/data.ts";
import type { GroupLevel } from "#shared/api/views/grid.ts";
import type { Cell } from "#shared/values/cell.ts";
import { keyAcross } from "#shared/values/link-keys.ts";
import { quote } from "#shared/wording.ts";
import { Frame } from "../../queries/frame.ts";
import { groupingOf, partition, type Grouping } from "../../queries/grouping.ts";
import { parseSort, rowOrder, sortByRanks } from "../../queries/ordering.ts";
import { compileQuery, selectRows } from "../../queries/selection.ts";
import {
  columnByNumber,
  requireSheet,
  type ColumnState,
  type SheetState,
} from "../../workbooks/state.ts";
import { at, placed, refusal, type Context } from "./context.ts";
import { boundFilter } from "./filters.ts";

export type GroupedQuery = ReportQuery & { groupBy?: GroupLevel[] | undefined };

export interface Level extends Grouping {
  /** By position. Rows of one group share a number. */
  ranks: Uint32Array;
}

export interface Rows {
  frame: Frame;
  /** In the order of printing. */
  positions: Uint32Array;
  levels: Level[];
}

async function search(sheet: SheetState, query: GroupedQuery, context: Context): Promise<Rows> {
  context.work.spend("scanned", sheet.rowCount);
  return Frame.query(sheet, async (frame) => {
    const sort = await placed(at(context, "sort"), () => parseSort(frame, query.sort));
    const { mask } = await selectRows(frame, compileQuery(frame, query));
    let positions: Uint32Array = (await rowOrder(frame, sort)).filter((position) => mask[position]);

    const levels: Level[] = [];
    for (const [index, { column, period }] of [...(query.groupBy ?? []).entries()].reverse()) {
      const term = period
        ? { text: `${period}(${column})`, name: period, args: [column] }
        : { text: column, name: column };
      const grouping = await placed(at(context, "groupBy", index), () => groupingOf(frame, term));
      const ranked = await partition(frame, [grouping]);
      const isDescending = sort.some((key) => key.column.id === column && key.descending);
      positions = sortByRanks(positions, ranked, isDescending);
      levels.unshift({ ...grouping, ranks: ranked.ranks });
    }
    return { frame, positions, levels };
  });
}

/** The column of `parent` that a link leads to. */
export function linkedColumn(
  child: { sheet: SheetState; column: ColumnState },
  parent: SheetState,
  { workbook }: Context,
): ColumnState | undefined {
  const link = workbook.links.find(
    ({ from, to }) =>
      from.sheet === child.sheet.number &&
      from.column === child.column.number &&
      to.sheet === parent.number,
  );
  return link && columnByNumber(parent, link.to.column);
}

/** The rows by their cell in a column, each list in the rows' order. */
export async function rowsByKey(
  { frame, positions }: Pick<Rows, "frame" | "positions">,
  column: ColumnState,
): Promise<Map<Cell, number[]>> {
  const byKey = new Map<Cell, number[]>();
  for (const [index, cell] of (await frame.cellsAt(column, positions)).entries()) {
    const key = keyAcross(cell, column, column);
    if (key === null) continue;
    const found = byKey.get(key);
    if (found) found.push(positions[index]!);
    else byKey.set(key, [positions[index]!]);
  }
  return byKey;
}

/** Finds details by key in one index, where a query for each master would scan the sheet each time. */
async function detailsOf(rows: Rows, link: string, key: unknown, context: Context) {
  const { sheet } = rows.frame;
  const column = await placed(context, () => rows.frame.column(link));
  for (const item of context.items.toReversed()) {
    const target = linkedColumn({ sheet, column }, item.sheet, context);
    if (!target) continue;
    const byKey = await context.memos.at(context, "details", key, () => rowsByKey(rows, column));
    return Uint32Array.from(byKey.get(keyAcross(await item.cell(target.id), target, column)) ?? []);
  }
  const fault =
    `${quote(link)} in ${quote(sheet.name)} links to the sheet of no repeat around this element. ` +
    `Add that link, or filter with "${link} eq @item.COLUMN".`;
  throw refusal(context, "link-not-found", fault);
}

export async function chooseRows(query: GroupedQuery, context: Context): Promise<Rows> {
  const sheet = await placed(at(context, "sheet"), () =>
    requireSheet(context.workbook, query.sheet),
  );
  const { q, bbox, sort, groupBy, link, limit } = query;
  const filter = await boundFilter(query, at(context, "filter"));
  const whole = { sheet: sheet.id, filter, q, bbox, sort, groupBy };
  const rows = await placed(filter ? at(context, "filter") : context, () =>
    context.memos.at(context, "rows", whole, () => search(sheet, whole, context)),
  );
  const positions = link ? await detailsOf(rows, link, whole, at(context, "link")) : rows.positions;
  return { ...rows, positions: positions.subarray(0, limit) };
}
