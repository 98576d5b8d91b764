import { tick } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import type { Position } from "#shared/formulas/addresses.ts";
import { clamp } from "#shared/values/clamp.ts";
import { contentOffset, elementOffset, TALLEST_ELEMENT } from "../grid/scrolling/scroll-scale.ts";
import { confine, countUp, type Rectangle } from "./rectangles.ts";

export const USUAL_WIDTH = 96;
const SPARE_ROWS = 5;

/** Where cells lie, and which are in view. Offsets are in pixels from the first cell. */
export class Viewport {
  scroller = $state.raw<HTMLElement>();
  width = $state(0);
  height = $state(0);
  /** The row of letters is as tall as any other. */
  measuredRowHeight = $state(0);
  top = $state(0);
  left = $state(0);
  readonly widths = new SvelteMap<number, number>();
  #scrollTop = $state(0);

  readonly bounds = $derived.by(() => this.extent());
  readonly rowHeight = $derived(this.measuredRowHeight || 28);
  /** The width of the row numbers. */
  readonly gutter = $derived(Math.max(String(this.bounds.bottom + 1).length * 8 + 16, 40));
  readonly #room = $derived(Math.max(this.height - this.rowHeight, 0));
  readonly #contentHeight = $derived((this.bounds.bottom - this.bounds.top + 1) * this.rowHeight);
  readonly bodyHeight = $derived(Math.min(this.#contentHeight, TALLEST_ELEMENT));
  readonly pageRows = $derived(Math.max(Math.floor(this.#room / this.rowHeight) - 1, 1));

  /** Each column's left edge, and then the last one's right. */
  readonly #edges = $derived.by(() => {
    let edge = 0;
    const { left, right } = this.bounds;
    return [0, ...countUp(left, right).map((column) => (edge += this.widthOf(column)))];
  });
  readonly bodyWidth = $derived(this.gutter + this.#edges.at(-1)!);

  readonly drawn = $derived.by((): Rectangle => {
    const spare = SPARE_ROWS * this.rowHeight;
    const first = this.#cellAt(this.left - 3 * USUAL_WIDTH, this.top - spare);
    const last = this.#cellAt(this.left + this.width, this.top + this.#room + spare);
    return { top: first.row, left: first.column, bottom: last.row, right: last.column };
  });

  constructor(private readonly extent: () => Rectangle) {}

  get #ranges() {
    return {
      content: Math.max(this.#contentHeight - this.#room, 0),
      element: Math.max(this.bodyHeight - this.#room, 0),
    };
  }

  widthOf(column: number): number {
    return this.widths.get(column) ?? USUAL_WIDTH;
  }

  leftOf(column: number): number {
    return this.gutter + (this.#edges[column - this.bounds.left] ?? 0);
  }

  /** Where in the body's element a row is drawn. One far out of view is parked just outside it. */
  topOf(row: number): number {
    const top = (row - this.bounds.top) * this.rowHeight - (this.top - this.#scrollTop);
    return clamp(top, -2 * this.rowHeight, this.bodyHeight);
  }

  /** The cell under a pointer, or the nearest. Beyond the edges it is one out of view. */
  cellUnder({ clientX, clientY }: MouseEvent): Position {
    const { left, top } = this.scroller!.getBoundingClientRect();
    const y = clientY - top - this.rowHeight + this.top;
    return this.#cellAt(clientX - left - this.gutter + this.left, y);
  }

  onscroll(): void {
    const { scrollTop, scrollLeft } = this.scroller!;
    this.left = scrollLeft;
    if (scrollTop === this.#scrollTop) return;
    const before = { content: this.top, element: this.#scrollTop };
    this.top = contentOffset(scrollTop, before, this.#ranges);
    this.#scrollTop = scrollTop;
  }

  /** Scrolls as little as brings a cell into view. Either of its parts may be left out. */
  async reveal({ row, column }: Partial<Position>): Promise<void> {
    // The sheet may have to grow to reach it.
    await tick();
    if (!this.scroller || this.height === 0) return;
    if (column !== undefined) {
      const start = this.leftOf(column) - this.gutter;
      const end = this.leftOf(column) + this.widthOf(column) - this.width;
      this.scroller.scrollLeft = clamp(this.left, end, start);
      this.left = this.scroller.scrollLeft;
    }
    if (row === undefined) return;
    const start = (row - this.bounds.top) * this.rowHeight;
    const nearest = clamp(this.top, start + this.rowHeight - this.#room, start);
    if (nearest === this.top) return;
    const isFar = Math.abs(nearest - this.top) > 2 * this.#room;
    const wanted = isFar ? start - this.#room / 3 : nearest;
    this.top = Math.round(clamp(wanted, 0, this.#ranges.content));
    this.scroller.scrollTop = elementOffset(this.top, this.#ranges);
    this.#scrollTop = this.scroller.scrollTop;
  }

  #cellAt(x: number, y: number): Position {
    const { top, left } = this.bounds;
    const across = this.#edges.findLastIndex((edge) => edge <= x);
    return confine(
      { row: top + Math.floor(y / this.rowHeight), column: left + across },
      this.bounds,
    );
  }
}
