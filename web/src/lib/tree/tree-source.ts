import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { allOf, oneOf } from "#shared/filters/write.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { findStrays } from "#shared/views/strays.ts";
import { fetchAggregate } from "#client/aggregates.ts";
import type { ApiClient } from "#client/client.ts";
import { childKey, keyAcross, type Relation } from "../detail/relations.ts";
import { fitsInRequest } from "../filters/filter-source.ts";
import type { Level } from "./levels.ts";

export const TREE_PAGE_SIZE = 50;

/** Rows of one level that one query gives. A row's children are one run or several, in turn. */
export interface Run {
  level: number;
  /** What every row under the same row of the level above passes. */
  within: string;
  /** Which of those are in this run. */
  filter?: string;
  /** The keys of the rows above these in the same level. */
  above: Cell[];
}

export interface TreeNode {
  row: Row;
  run: Run;
  childCount: number;
  /** Its key is also that of a row above it, so opening it would go round in a circle. */
  closesLoop: boolean;
}

export interface NodePage {
  nodes: TreeNode[];
  page: number;
  total: number;
}

export interface Branch {
  runs: Run[];
  /** The sheet is too large to be searched for rows whose parent is missing. */
  mayLackStrays: boolean;
}

interface Group {
  keys: Cell[];
  values: Cell[];
}

/** Filters that each fit in a request beside `base`, and between them list all of the cells. */
function listInParts(column: Column, cells: Cell[], base: string): string[] {
  if (cells.length === 0) return [];
  const whole = oneOf(column, cells);
  if (cells.length === 1 || fitsInRequest(allOf(base, whole))) return [whole];
  const half = Math.ceil(cells.length / 2);
  const halves = [cells.slice(0, half), cells.slice(half)];
  return halves.flatMap((part) => listInParts(column, part, base));
}

/** Reads a tree from the API, one page of one row's children at a time. */
export class TreeSource {
  constructor(
    private readonly api: ApiClient,
    private readonly workbook: string,
    readonly levels: Level[],
    /** Differs between sources that may give different answers. */
    readonly key: string,
  ) {}

  /** Without a parent, the top of the tree. */
  async branch(parent: TreeNode | undefined, signal: AbortSignal): Promise<Branch> {
    if (!parent) return this.#tops(this.levels[0]!, this.levels[0]!.filter, signal);
    const { row, run } = parent;
    const { nesting } = this.levels[run.level]!;
    const lower = this.levels[run.level + 1];

    const nested: Run[] = [];
    const ownKey = nesting ? childKey(nesting, row) : null;
    if (nesting && ownKey !== null) {
      const filter = `${oneOf(nesting.child.column, [ownKey])} and _id ne ${row._id}`;
      nested.push({ ...run, filter, above: [...run.above, ownKey] });
    }

    const key = lower ? childKey(lower.upward!, row) : null;
    if (!lower || key === null) return { runs: nested, mayLackStrays: false };
    const within = allOf(lower.filter, oneOf(lower.upward!.child.column, [key]));
    const tops = await this.#tops(lower, within, signal);
    return { ...tops, runs: [...nested, ...tops.runs] };
  }

  async page(run: Run, page: number, signal: AbortSignal): Promise<NodePage> {
    const level = this.levels[run.level]!;
    const { nesting, sort } = level;
    const lower = this.levels[run.level + 1];
    const query = { filter: allOf(run.within, run.filter), sort, page, pageSize: TREE_PAGE_SIZE };
    const answer = await this.api.rows(this.#address(level), query, signal);
    // The API gives page 1 for a page that has gone, and those rows are on show already.
    const rows = answer.page === page ? answer.rows : [];

    const [nestedCounts, lowerCounts] = await Promise.all([
      nesting && this.#countChildren(level, nesting, rows, run.within, signal),
      lower && this.#countChildren(lower, lower.upward!, rows, lower.filter, signal),
    ]);
    const nodes = rows.map((row, index) => {
      const key = nesting ? childKey(nesting, row) : null;
      const closesLoop = key !== null && run.above.includes(key);
      const isOwnParent = key !== null && row[nesting!.child.column.id] === key;
      const count =
        (nestedCounts?.[index] ?? 0) - Number(isOwnParent) + (lowerCounts?.[index] ?? 0);
      return { row, run, closesLoop, childCount: closesLoop ? 0 : count };
    });
    return { nodes, page, total: answer.total };
  }

  #address({ sheet }: Level) {
    return { workbook: this.workbook, sheet: sheet.id };
  }

  async #groups(level: Level, group: string, filter: string, signal: AbortSignal) {
    return (await fetchAggregate(this.api, this.#address(level), { group, filter }, signal)).groups;
  }

  async #countChildren(
    level: Level,
    relation: Relation,
    parents: Row[],
    within: string,
    signal: AbortSignal,
  ): Promise<number[]> {
    const { column } = relation.child;
    const keys = parents.map((row) => childKey(relation, row));
    const sought = [...new Set(keys)].filter((key) => key !== null);
    const answers = listInParts(column, sought, within).map((part) =>
      this.#groups(level, column.id, allOf(within, part), signal),
    );
    const groups = (await Promise.all(answers)).flat();
    const counts = new Map(groups.map((group) => [group.keys[0], group.values[0] as number]));
    return keys.map((key) => counts.get(key) ?? 0);
  }

  /** The rows of a level that have no parent among the rows of the same level. */
  async #tops(level: Level, within: string, signal: AbortSignal): Promise<Branch> {
    const filters = level.nesting && (await this.#topFilters(level, level.nesting, within, signal));
    const mayLackStrays = level.nesting !== undefined && !filters;
    const parentless = level.nesting && oneOf(level.nesting.child.column, [null]);
    const runs = (filters ?? [parentless]).map((filter) => ({
      level: level.index,
      within,
      filter,
      above: [],
    }));
    return { runs, mayLackStrays };
  }

  async #topFilters(
    level: Level,
    { child, parent }: Relation,
    within: string,
    signal: AbortSignal,
  ): Promise<string[] | undefined> {
    let groups: Group[];
    try {
      groups = await this.#groups(level, `${parent.column.id},${child.column.id}`, within, signal);
    } catch (error) {
      if (error instanceof Problem && error.code === "too-many-groups") return undefined;
      throw error;
    }

    const asChild = (key: Cell | undefined) => keyAcross(key, parent.column, child.column);
    const { missingParents, loopKeys } = findStrays(
      groups.map(({ keys }) => ({ key: asChild(keys[0]), parent: keys[1] ?? null })),
    );
    const looping = new Set(loopKeys);
    const loopTops = groups.map(({ keys }) => keys[0]!).filter((key) => looping.has(asChild(key)!));
    const parts = [
      ...listInParts(child.column, [null, ...missingParents], within),
      ...listInParts(parent.column, loopTops, within),
    ];
    // One query keeps them all in the level's order.
    const whole = parts.join(" or ");
    return fitsInRequest(allOf(within, whole)) ? [whole] : parts;
  }
}
