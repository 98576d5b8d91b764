import type { Column } from "#shared/api/sheets.ts";
import type { ColumnLayout } from "#shared/api/views/grid.ts";
import { cellFormatter, type CellFormatter } from "#shared/values/format-cell.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { UnboundColumn } from "../grid-props.ts";
import { ColumnFitting } from "./column-fitting.svelte.ts";
import {
  clampWidth,
  inOrder,
  layoutsById,
  moveBeside,
  shortestOrder,
  withLayout,
} from "./layout.ts";

/** No column of a sheet has an id that starts with an underscore. */
export const ROW_NUMBER = "_row";
export const PIN_BUTTON = "_pin";

export interface ColumnSource {
  id: string;
  name: string;
  /** Set for a column of the sheet. */
  data?: Column;
  unbound?: UnboundColumn;
}

export interface GridColumn extends ColumnSource {
  /** Among all that are on show, from 0. */
  index: number;
  left: number;
  width: number;
  /** Frozen, and with room to stay in place. */
  isFixed: boolean;
}

const DEFAULT_WIDTH = 140;
const BUTTON_WIDTH = 32;
const FUNNEL_WIDTH = 24;
const DIGIT_WIDTH = 8;
const GROUP_WIDTH = 260;
/** Frozen columns may take this share of the width. Any beyond it scroll with the rest. */
const MOST_FIXED = 0.7;
/** Drawn beyond each edge, in pixels. */
const SPARE_WIDTH = 120;

/** The columns on show, with the place and the width of each. */
export class GridColumns {
  /** While a heading's edge is being dragged. */
  resizing = $state.raw<{ id: string; width: number }>();
  /** While a heading is being dragged. */
  moving = $state.raw<{ id: string; target: string; side: "before" | "after" }>();

  readonly #fitting: ColumnFitting;
  readonly #formatters = new WeakMap<Column, CellFormatter>();

  readonly #natural = $derived.by((): ColumnSource[] => {
    const { sheet, unboundColumns = [] } = this.grid.props;
    const isFree = ({ id }: UnboundColumn) => !sheet.columns.some((column) => column.id === id);
    return [
      ...sheet.columns.map((data) => ({ id: data.id, name: data.name, data })),
      ...unboundColumns.filter(isFree).map((unbound) => ({ ...unbound, unbound })),
    ];
  });

  /** In the reader's order, hidden ones included. */
  readonly ordered = $derived.by(() => {
    const byId = Object.fromEntries(this.#natural.map((column) => [column.id, column]));
    const ids = this.#natural.map(({ id }) => id);
    return inOrder(ids, this.grid.definition).map((id) => byId[id]!);
  });

  readonly #layouts = $derived.by(() => layoutsById(this.grid.definition.columns));

  readonly #numberWidth = $derived.by(() => {
    const { query, lines, viewport, details } = this.grid;
    if (query.isGrouped) return Math.round(Math.min(GROUP_WIDTH, viewport.width * 0.45));
    const digits = Math.max(lines.count.toLocaleString().length, 2);
    return digits * DIGIT_WIDTH + 24 + (details.isOffered ? 24 : 0);
  });

  /** From left to right, starting with the row numbers. */
  readonly all = $derived.by((): GridColumn[] => {
    const shown = this.ordered.filter(({ id }) => !this.layoutOf(id).hidden);
    const fixed: ColumnSource[] = [
      { id: ROW_NUMBER, name: "Row" },
      ...(this.grid.definition.pinColumn ? [{ id: PIN_BUTTON, name: "Pinned" }] : []),
      ...shown.filter(({ id }) => this.layoutOf(id).frozen),
    ];
    const scrolling = shown.filter(({ id }) => !this.layoutOf(id).frozen);

    let right = 0;
    return [...fixed, ...scrolling].map((source, index) => {
      const [left, width] = [right, this.#widthOf(source)];
      right += width;
      const hasRoom = index === 0 || right <= this.grid.viewport.width * MOST_FIXED;
      return { ...source, index, left, width, isFixed: index < fixed.length && hasRoom };
    });
  });

  /** Those that hold cells: all but the row numbers and the pin buttons. */
  readonly content = $derived(this.all.filter(({ data, unbound }) => data ?? unbound));
  readonly width = $derived(this.all.reduce((sum, { width }) => sum + width, 0));
  readonly fixedWidth = $derived(this.all.find(({ isFixed }) => !isFixed)?.left ?? this.width);

  readonly #firstDrawn = $derived.by(
    () => this.at(this.grid.viewport.left + this.fixedWidth - SPARE_WIDTH).index,
  );
  readonly #lastDrawn = $derived.by(
    () => this.at(this.grid.viewport.left + this.grid.viewport.width + SPARE_WIDTH).index,
  );
  readonly #cursorColumn = $derived.by(() => this.grid.cursor.position.column);

  /** Those in view, and the cursor's. */
  readonly drawn = $derived(
    this.all.filter(
      ({ id, index, isFixed }) =>
        isFixed ||
        (index >= this.#firstDrawn && index <= this.#lastDrawn) ||
        id === this.#cursorColumn,
    ),
  );

  constructor(private readonly grid: GridModel) {
    this.#fitting = new ColumnFitting(grid);
  }

  find(id: string): GridColumn | undefined {
    return this.all.find((column) => column.id === id);
  }

  /** The column at an offset from the grid's left edge, or the nearest to it. */
  at(offset: number): GridColumn {
    return this.all.findLast(({ left }) => left <= offset) ?? this.all[0]!;
  }

  layoutOf(id: string): ColumnLayout {
    return this.#layouts.get(id) ?? { id };
  }

  formatterOf(column: Column): CellFormatter {
    const formatter = this.#formatters.get(column) ?? cellFormatter(column);
    this.#formatters.set(column, formatter);
    return formatter;
  }

  set(ids: readonly string[], change: Omit<ColumnLayout, "id">): void {
    const columns = withLayout(this.grid.definition.columns, ids, change);
    this.grid.change({ columns }, "width" in change ? "adjust" : "step");
  }

  resize(id: string, width: number): void {
    this.set([id], { width: clampWidth(width) });
  }

  fit({ id, data }: GridColumn): void {
    this.set([id], { width: data && this.#fitting.measure(data) });
  }

  /** A column that is put beside a frozen one is frozen too, and the other way round. */
  move(id: string, target: string, side: "before" | "after"): void {
    if (id === target) return;
    const idsOf = (sources: ColumnSource[]) => sources.map((source) => source.id);
    const order = moveBeside(idsOf(this.ordered), id, target, side);
    const { frozen } = this.layoutOf(target);
    const change = {
      columnOrder: shortestOrder(order, idsOf(this.#natural)),
      columns: withLayout(this.grid.definition.columns, [id], { frozen }),
    };
    this.grid.change(change, "step");
  }

  neighbour({ index }: GridColumn, step: -1 | 1): GridColumn | undefined {
    return this.content.find((column) => column.index === index + step);
  }

  moveBy(column: GridColumn, step: -1 | 1): void {
    const target = this.neighbour(column, step);
    if (!target) return;
    this.move(column.id, target.id, step < 0 ? "before" : "after");
    this.grid.announce(`${column.name} is now ${step < 0 ? "before" : "after"} ${target.name}.`);
    this.grid.cursor.focus();
  }

  #widthOf({ id, unbound }: ColumnSource): number {
    if (id === ROW_NUMBER) return this.#numberWidth;
    if (id === PIN_BUTTON) return BUTTON_WIDTH;
    if (this.resizing?.id === id) return this.resizing.width;
    const { filteredColumns = [] } = this.grid.props;
    const fitted = this.#fitting.widthOf(id) ?? DEFAULT_WIDTH;
    const forFunnel = filteredColumns.includes(id) ? FUNNEL_WIDTH : 0;
    return this.layoutOf(id).width ?? unbound?.width ?? fitted + forFunnel;
  }
}
