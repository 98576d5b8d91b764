import type { Snippet } from "svelte";
import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { GridDefinition } from "#shared/api/views/grid.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { EditEvents } from "../editing/edit-events.ts";
import type { ChangeKind, ViewProps } from "../views/view-props.ts";

/** What a page's own code draws. A string is shown as text, never as HTML. */
export type Content = Node | string | null | undefined;

export interface CellContext {
  row: Row;
  column: Column;
  value: Cell;
  /** The value as the grid would show it. */
  text: string;
}

/** Returning `undefined` leaves the cell to the grid. */
export type CellRenderer = (cell: CellContext) => Content;

/** A column bound to no data. It can be moved, resized, frozen and hidden, but not sorted. */
export interface UnboundColumn {
  /** Must differ from the ids of the sheet's columns. */
  id: string;
  name: string;
  width?: number;
  render: (row: Row) => Content;
}

export interface Paging {
  page: number;
  pageCount: number;
  pageSize: number;
  /** The rows, or when grouped the lines, on all pages. */
  total: number;
}

export interface PagerContext extends Paging {
  goToPage: (page: number) => void;
  setPageSize: (size: number) => void;
}

export interface ActiveCell {
  row: Row;
  /** The column's id. */
  column: string;
}

export interface PinningEvent {
  readonly id: number;
  readonly action: "pin" | "move" | "unpin";
  /** The row's place among the pinned rows, from 0. A listener may change it. */
  index: number;
  /** A listener sets it to leave the pins as they are. */
  cancel: boolean;
}

/** The parts that a developer can replace, and the events that they can follow. */
export interface GridExtensions extends EditEvents {
  /** By column id. */
  renderers?: Readonly<Record<string, CellRenderer>>;
  unboundColumns?: readonly UnboundColumn[];
  /** Lets rows expand in place. */
  detailTemplate?: (row: Row) => Content;
  /** The height of an expanded row's detail, in pixels. */
  detailHeight?: number;
  /** Draws a pager in place of the grid's. `false` leaves it out. */
  pager?: false | ((pager: PagerContext) => Content);
  onactivecell?: (cell: ActiveCell | undefined) => void;
  /** The reader has moved to another row. A move within the row does not call it. */
  onactiverow?: (row: Row | undefined) => void;
  /** Each selected row once, in the order of selection. */
  onselection?: (ids: number[]) => void;
  onpaging?: (paging: Paging) => void;
  onpinning?: (event: PinningEvent) => void;
  onpins?: (ids: number[]) => void;
}

export interface GridProps extends ViewProps<GridDefinition>, GridExtensions {
  sheet: Sheet;
  /** The grid's accessible name. The sheet's by default. */
  label?: string;
  /**
   * From 1. Without `onpage`, the grid keeps the page itself. With it, the grid asks for page 1 as
   * an `adjust` straight after its own `onchange` of the sort or the groups; a parent that changes
   * the filter or the search resets the page itself.
   */
  page?: number;
  onpage?: (page: number, kind: ChangeKind) => void;
  /** Makes that row the active and selected one. `reveal` also brings it into view. */
  activeRowId?: number;
  /** Lets rows expand in place. It fills a positioned box of `detailHeight`, which scrolls. */
  detail?: Snippet<[Row]>;
  /** Adds "Filter" to the header menus. The parent opens its own menu at the anchor. */
  onfilter?: (column: Column, anchor: HTMLElement) => void;
  /** The ids of the columns to mark as filtered. */
  filteredColumns?: readonly string[];
  /** `west,south,east,north`: only the rows that meet this box. */
  bbox?: string;
  /** Adds "Open" to a row's commands, with the key Alt+Enter. */
  onopen?: (row: Row) => void;
  /** Cells that every added row gets, such as a link's key. */
  newRowCells?: Readonly<Record<string, Cell>>;
  /** Takes the height of its rows, up to `--grid-max-height`, and does not fill its parent. */
  fitRows?: boolean;
}

/** What `bind:this` gives. */
export interface GridMethods {
  /** Turns, opens groups and scrolls to a row. False where the query does not have it. */
  reveal(id: number): Promise<boolean>;
  /** Puts the keyboard's focus on the active cell. */
  focus(): void;
  selectedIds(): Promise<number[]>;
  selectedRows(): Promise<Row[]>;
  selectRows(ids: readonly number[]): void;
  paging(): Paging;
  goToPage(page: number): void;
  setPageSize(size: number): void;
  /** For saving the visitor's pins as a definition's `pins`. */
  pinnedIds(): number[];
  /** Resolves to whether anything changed. A pinned row is moved if `index` is given. */
  pinRow(id: number, index?: number): Promise<boolean>;
  unpinRow(id: number): boolean;
}
