import type { GridDefinition, GroupKey, GroupLevel } from "#shared/api/views/grid.ts";
import { allOf } from "#shared/filters/write.ts";
import { DEFAULT_GRID_PAGE_SIZE, gridLimits } from "#shared/grid-limits.ts";
import { limits } from "#shared/limits.ts";
import { clamp } from "#shared/values/clamp.ts";
import { isTimeType } from "#shared/values/scalars.ts";
import type { ChangeKind } from "../../views/view-props.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { Paging } from "../grid-props.ts";
import { formatSort, parseSort } from "../sorting.ts";
import { groupId } from "./branch.ts";
import type { Level, LineQuery } from "./query.ts";

const idsOf = (paths: readonly GroupKey[][]): ReadonlySet<string> => new Set(paths.map(groupId));

/** What the definition asks of the server. A column that has gone is passed over. */
export class GridQuery {
  readonly scope = $derived.by(() => this.grid.props.scopes?.[this.grid.props.sheet.id]);

  readonly selection = $derived.by(() => {
    const { filter, q } = this.grid.definition;
    return { filter: allOf(filter, this.scope), q: q ?? "", bbox: this.grid.props.bbox };
  });

  readonly sortKeys = $derived.by(() =>
    parseSort(this.grid.definition.sort ?? "").filter((key) => this.#sortable(key.column)),
  );
  readonly sort = $derived(formatSort(this.sortKeys));

  readonly levels = $derived.by((): Level[] =>
    (this.grid.definition.groupBy ?? []).flatMap(({ column: id, period }) => {
      const column = this.#sortable(id);
      return column ? [{ column, period: isTimeType(column.type) ? period : undefined }] : [];
    }),
  );
  readonly isGrouped = $derived(this.levels.length > 0);

  #expandedPaths = $derived.by(() => this.grid.definition.expanded ?? []);
  readonly expanded = $derived(idsOf(this.#expandedPaths));

  /** Undefined when scrolling continuously. */
  readonly pageSize = $derived.by(() => {
    const { paging, pageSize = DEFAULT_GRID_PAGE_SIZE } = this.grid.definition;
    return paging === "scroll" ? undefined : pageSize;
  });

  readonly lineQuery = $derived.by((): LineQuery => ({
    selection: this.selection,
    sort: this.sort,
    levels: this.levels,
    measures: this.isGrouped ? this.grid.summaries.terms : [],
    rowsPerBlock: this.isGrouped ? undefined : this.pageSize,
  }));

  /** Changes when the lines are other ones, or in another order. */
  readonly orderKey = $derived(
    JSON.stringify([
      this.selection,
      this.sort,
      this.levels.map(({ column, period }) => [column.id, period]),
    ]),
  );
  /** Changes when nothing that is loaded can be used again. */
  readonly fetchKey = $derived(
    JSON.stringify([this.orderKey, this.lineQuery.measures, this.lineQuery.rowsPerBlock]),
  );

  readonly #givenPage = $derived.by(() => this.grid.props.page);
  /** Runs ahead of the parent's, so that quick clicks add up. Another order starts it again. */
  #page = $derived(this.orderKey ? (this.#givenPage ?? 1) : 1);

  readonly requestKey = $derived.by(() => {
    const { version } = this.grid.props.workbook;
    return JSON.stringify([this.fetchKey, this.page, this.pageSize, this.#expandedPaths, version]);
  });

  readonly paging = $derived.by((): Paging => {
    const total = this.grid.lines.count;
    const pageSize = this.pageSize ?? Math.max(total, 1);
    return { page: this.page, pageSize, total, pageCount: Math.ceil(total / pageSize) || 1 };
  });

  constructor(private readonly grid: GridModel) {}

  get page(): number {
    return this.pageSize ? this.#page : 1;
  }

  goToPage(wanted: number, kind: ChangeKind = "step"): void {
    const page = clamp(Math.trunc(wanted) || 1, 1, this.paging.pageCount);
    if (page !== this.page) this.#turnTo(page, kind);
  }

  /** The first line in view stays in view. Without a size, the grid scrolls continuously. */
  setPageSize(size: number | undefined): void {
    const pageSize = size && clamp(Math.trunc(size), 1, limits.pageRows);
    const { first } = this.grid.viewport;
    this.grid.change(pageSize ? { pageSize, paging: undefined } : { paging: "scroll" }, "step");
    this.#turnTo(pageSize ? Math.floor(first / pageSize) + 1 : 1, "adjust");
  }

  /** Changes the sort, the groups or the filter, and starts again from the first page. */
  reorder(change: Partial<GridDefinition>): void {
    const wasTurned = this.#page !== 1;
    this.grid.change(change, "step");
    if (wasTurned) this.#turnTo(1, "adjust");
  }

  /** The open groups are kept for as many levels as stay the same. */
  groupBy(levels: readonly Level[]): void {
    const groupBy = levels.map(({ column, period }): GroupLevel => ({ column: column.id, period }));
    const changed = this.levels.findIndex(
      ({ column, period }, depth) =>
        groupBy[depth]?.column !== column.id || groupBy[depth].period !== period,
    );
    const expanded = this.#expandedPaths.filter((path) => changed < 0 || path.length <= changed);
    this.reorder({ groupBy, expanded });
  }

  setOpen(paths: readonly GroupKey[][], isOpen: boolean): void {
    const changed = idsOf(paths);
    const others = this.#expandedPaths.filter((path) => !changed.has(groupId(path)));
    const expanded = isOpen ? [...others, ...paths] : others;
    if (expanded.length > gridLimits.expandedGroups) {
      const most = gridLimits.expandedGroups;
      this.grid.announce(`${most} groups can be open at once, so the earliest were closed.`);
    }
    this.#expandedPaths = expanded.slice(-gridLimits.expandedGroups);
    this.grid.change({ expanded: this.#expandedPaths }, "adjust");
  }

  closeAll(): void {
    this.setOpen(this.#expandedPaths, false);
  }

  #turnTo(page: number, kind: ChangeKind): void {
    if (page === this.#page && page === (this.#givenPage ?? page)) return;
    this.#page = page;
    this.grid.props.onpage?.(page, kind);
  }

  #sortable(id: string) {
    return this.grid.props.sheet.columns.find((one) => one.id === id && one.type !== "geometry");
  }
}
