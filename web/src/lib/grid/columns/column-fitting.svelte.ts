import { untrack } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { cellFormatter, isNumeric } from "#shared/values/format-cell.ts";
import { mayNamePicture } from "../../files/pictures.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { clampWidth } from "./layout.ts";
import { widestText } from "./text-width.ts";

const SAMPLED_ROWS = 100;
/** Only the longest few texts are measured, which keeps a sheet of 1,000 columns quick. */
const MEASURED_TEXTS = 4;
const WIDEST_BY_ITSELF = 320;
const CELL_PADDING = 24;
/** For the sort's arrow and the menu's button. */
const HEADING_PADDING = 56;
const LOCK_WIDTH = 14;
const ICON_WIDTH = 34;

/** The widths of the columns that the definition gives none. */
export class ColumnFitting {
  readonly #widths = new SvelteMap<string, number>();
  #hasSeenRows = false;

  constructor(private readonly grid: GridModel) {
    $effect(() => {
      const { lines, viewport, summaries, props } = grid;
      // Widths never change under a reader who is scrolling.
      if (!lines.outline || viewport.isScrolling || viewport.isHidden) return;
      const { columns } = props.sheet;
      const summed = summaries.totals ? summaries.chosen.map(({ column }) => column.id) : [];
      untrack(() => this.#fitAll(columns, summed));
    });
  }

  widthOf(id: string): number | undefined {
    return this.#widths.get(id);
  }

  /** The width that shows the heading and the rows around those in view. */
  measure(column: Column, rows = this.#sample()): number {
    const { fontSize, fontFamily } = getComputedStyle(this.grid.viewport.scroller!);
    const font = `${fontSize} ${fontFamily}`;
    const length = (cell: Row[string]) => (typeof cell === "object" ? 0 : String(cell).length);
    const cells = rows.map((row) => row[column.id] ?? null).filter((cell) => cell !== null);
    const longest = cells.sort((a, b) => length(b) - length(a)).slice(0, MEASURED_TEXTS);
    // A number with fewer digits may be padded to more.
    const numbers = cells.filter((cell) => typeof cell === "number");
    if (numbers.length > 0) longest.push(Math.min(...numbers), Math.max(...numbers));

    const hasIcon = cells.some(
      (cell) => mayNamePicture(cell) || (isNumeric(column) && typeof cell === "string"),
    );
    const body = widestText(longest.map(cellFormatter(column)), font) + (hasIcon ? ICON_WIDTH : 0);
    const total = widestText([this.grid.summaries.totalText(column.id)], `600 ${font}`);
    const lock = column.private || column.withheld ? LOCK_WIDTH : 0;
    const heading = widestText([column.name], `600 ${font}`) + lock + HEADING_PADDING;
    return clampWidth(Math.max(body + CELL_PADDING, total + CELL_PADDING, heading));
  }

  /** Text keeps its first width, so that paging does not shift it. A cut number would mislead. */
  #fitAll(columns: readonly Column[], summed: readonly string[]): void {
    const rows = this.#sample();
    const drawn = this.grid.columns.drawn.map(({ id }) => id);
    const most = Math.min(WIDEST_BY_ITSELF, this.grid.viewport.width * 0.6);
    for (const column of columns) {
      const known = this.#hasSeenRows ? this.#widths.get(column.id) : undefined;
      const mayGrow = column.type !== "text" && drawn.includes(column.id);
      if (known && !mayGrow && !summed.includes(column.id)) continue;
      const width = Math.min(this.measure(column, rows), isNumeric(column) ? Infinity : most);
      this.#widths.set(column.id, Math.max(Math.round(width), known ?? 0));
    }
    this.#hasSeenRows ||= rows.length > 0;
  }

  #sample(): Row[] {
    const { lines, viewport, pins } = this.grid;
    const from = Math.max(Math.min(viewport.first, lines.to - SAMPLED_ROWS), lines.from);
    const count = Math.min(SAMPLED_ROWS, lines.to - from);
    const rows = Array.from({ length: count }, (_, offset) => lines.rowAt(from + offset));
    return [...pins.rows, ...rows.filter((row) => row !== undefined)];
  }
}
