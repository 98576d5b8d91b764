import type { SelectionQuery } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { GroupKey, GroupLevel } from "#shared/api/views/grid.ts";
import { allOf, oneOf } from "#shared/filters/write.ts";
import { fetchAggregate } from "#client/aggregates.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import { noteFlags } from "../flags.ts";
import { parseSort } from "../sorting.ts";
import { groupId } from "./branch.ts";
import type { Block, BlockRequest, OutlineSource } from "./outline.ts";

export interface Level {
  column: Column;
  period?: GroupLevel["period"];
}

export interface LineQuery {
  selection: SelectionQuery;
  sort: string;
  levels: Level[];
  /** The groups' subtotals, such as `sum(price)`. */
  measures: string[];
  /** Set where one page of rows is on show at a time, so that a page is one request. */
  rowsPerBlock?: number;
}

const ROWS_PER_BLOCK = 100;
const GROUPS_PER_BLOCK = 200;

/** The first and the last day of `2024`, `2024-03` or `2024-03-01`. */
function daysOf(period: string): [string, string] {
  const [year, month, day] = period.split("-");
  if (day) return [period, period];
  if (!month) return [`${year}-01-01`, `${year}-12-31`];
  const last = new Date(`${period}-01`);
  last.setUTCMonth(last.getUTCMonth() + 1, 0);
  return [`${period}-01`, `${period}-${last.getUTCDate()}`];
}

export function groupFilter({ column, period }: Level, key: GroupKey): string {
  if (!period || key === null) return oneOf(column, [key]);
  const [first, last] = daysOf(String(key));
  const end = column.type === "date" ? last : `${last}T23:59:59.999Z`;
  return `${column.id} ge ${first} and ${column.id} le ${end}`;
}

export function outlineSource(
  api: ApiClient,
  address: SheetAddress,
  { selection, sort, levels, measures, rowsPerBlock = ROWS_PER_BLOCK }: LineQuery,
  signal: AbortSignal,
): OutlineSource {
  const within = (path: GroupKey[]) => ({
    ...selection,
    filter: allOf(selection.filter, ...path.map((key, depth) => groupFilter(levels[depth]!, key))),
  });

  async function fetchRows(path: GroupKey[], request: BlockRequest): Promise<Block> {
    const { page, pageSize, locate, idsOnly } = request;
    const select = idsOnly ? "_id" : undefined;
    const query = { page, pageSize, locate, select, sort, ...within(path) };
    const answer = await api.rows(address, query, signal);
    const items = noteFlags(answer);
    const located = items.findIndex(({ _id }) => _id === locate);
    return { ...answer, items, located: located < 0 ? undefined : located };
  }

  async function fetchGroups(path: GroupKey[], request: BlockRequest): Promise<Block> {
    const { column, period } = levels[path.length]!;
    const isDescending = parseSort(sort).some((key) => key.column === column.id && key.descending);
    const answer = await fetchAggregate(
      api,
      address,
      {
        ...request,
        ...within(path),
        group: period ? `${period}(${column.id})` : column.id,
        measure: ["count", ...measures].join(),
        order: isDescending ? "descending" : undefined,
      },
      signal,
    );
    const items = answer.groups.map(({ keys, values: [rowCount, ...subtotals] }) => {
      const ownPath = [...path, keys[0] as GroupKey];
      return { path: ownPath, id: groupId(ownPath), rowCount: rowCount as number, subtotals };
    });
    return { ...answer, items, page: answer.page!, total: answer.total! };
  }

  return {
    levels: levels.length,
    blockSizes: { rows: rowsPerBlock, groups: GROUPS_PER_BLOCK },
    fetch: (path, request) =>
      (path.length < levels.length ? fetchGroups : fetchRows)(path, request),
  };
}
