import { untrack } from "svelte";
import { clamp } from "#shared/values/clamp.ts";
import type { GridColumn } from "../columns/grid-columns.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { contentOffset, elementOffset, TALLEST_ELEMENT } from "./scroll-scale.ts";

/** Drawn beyond each edge, to cover what the browser scrolls before the script can follow. */
const SPARE_LINES = 6;
const REST_MS = 150;

/** Which part of the lines is in view. Offsets are in pixels from the page's first line. */
export class Viewport {
  scroller = $state.raw<HTMLElement>();
  width = $state(0);
  height = $state(0);
  headHeight = $state(0);
  footHeight = $state(0);
  measuredRowHeight = $state(0);
  left = $state(0);
  top = $state(0);
  isScrolling = $state(false);

  #scrollTop = $state(0);
  #moves = $state(0);
  #restTimer?: ReturnType<typeof setTimeout>;

  readonly rowHeight = $derived(this.measuredRowHeight || 28);
  readonly isHidden = $derived(this.height === 0);
  /** The height between what is fixed at the top and at the bottom. */
  readonly room = $derived(Math.max(this.height - this.headHeight - this.footHeight, 0));
  readonly #contentHeight = $derived.by(() => this.topOf(this.grid.lines.to));
  readonly bodyHeight = $derived(Math.min(this.#contentHeight, TALLEST_ELEMENT));
  /** How far above its true offset a line is drawn. */
  readonly shift = $derived(this.top - this.#scrollTop);

  /** The first line that is at least half in view, and the last that is in view at all. */
  readonly first = $derived(this.indexAt(this.top + this.rowHeight / 2));
  readonly last = $derived(this.indexAt(this.top + this.room));

  /** The lines to draw. The cursor's is always among them, since it holds the focus. */
  readonly drawn = $derived.by(() => {
    const { lines, cursor } = this.grid;
    const from = Math.max(this.first - SPARE_LINES, lines.from);
    const to = Math.min(this.last + 1 + SPARE_LINES, lines.to);
    const indexes = Array.from({ length: to - from }, (_, offset) => from + offset);
    const { area, index } = cursor.position;
    if (area === "body" && index < from) indexes.unshift(index);
    if (area === "body" && index >= to) indexes.push(index);
    return indexes;
  });

  constructor(private readonly grid: GridModel) {
    // The element is moved only once it has its new height, and again after it was hidden.
    $effect(() => {
      if (this.#moves >= 0 && !this.isHidden) untrack(() => this.#moveElement());
    });
    $effect(() => () => clearTimeout(this.#restTimer));
  }

  get #ranges() {
    return {
      content: Math.max(this.#contentHeight - this.room, 0),
      element: Math.max(this.bodyHeight - this.room, 0),
    };
  }

  topOf(index: number): number {
    const { lines, details } = this.grid;
    return (index - lines.from) * this.rowHeight + details.countBefore(index) * details.height;
  }

  /** Where in the body's element a line is drawn. One far out of view is parked just outside it. */
  drawnTopOf(index: number): number {
    const parked = -this.rowHeight - this.grid.details.height;
    return clamp(this.topOf(index) - this.shift, parked, this.bodyHeight);
  }

  indexAt(offset: number): number {
    const { lines, details } = this.grid;
    const above = details.indexes.filter((index) => this.topOf(index) <= offset);
    const index =
      lines.from + Math.floor((offset - above.length * details.height) / this.rowHeight);
    return Math.max(clamp(index, above.at(-1) ?? 0, lines.to - 1), lines.from);
  }

  onscroll(): void {
    if (!this.scroller || this.isHidden) return;
    const { scrollTop, scrollLeft } = this.scroller;
    if (scrollTop === this.#scrollTop && scrollLeft === this.left) return;
    this.top = contentOffset(
      scrollTop,
      { content: this.top, element: this.#scrollTop },
      this.#ranges,
    );
    this.#scrollTop = scrollTop;
    this.left = scrollLeft;

    this.isScrolling = true;
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => this.#rest(), REST_MS);
  }

  scrollTo(top: number): void {
    this.top = clamp(top, 0, this.#ranges.content);
    this.#scrollTop = elementOffset(this.top, this.#ranges);
    this.#moves++;
  }

  /** Scrolls as little as shows a line, and `extra` pixels under it. */
  showLine(index: number, extra = 0): void {
    const top = this.topOf(index);
    const lowest = top + this.rowHeight + extra - this.room;
    if (top < this.top) this.scrollTo(top);
    else if (lowest > this.top) this.scrollTo(Math.min(lowest, top));
  }

  showColumn({ left, width, isFixed }: GridColumn): void {
    if (isFixed || !this.scroller) return;
    const most = left - this.grid.columns.fixedWidth;
    this.scroller.scrollLeft = clamp(this.left, left + width - this.width, most);
    this.left = this.scroller.scrollLeft;
  }

  /** Brings the scrollbar back into proportion, which pixel-for-pixel scrolling has upset. */
  #rest(): void {
    this.isScrolling = false;
    const drift = elementOffset(this.top, this.#ranges) - this.#scrollTop;
    if (this.bodyHeight === TALLEST_ELEMENT && Math.abs(drift) > 1) this.scrollTo(this.top);
  }

  #moveElement(): void {
    if (!this.scroller) return;
    this.scroller.scrollTo(this.left, this.#scrollTop);
    // The browser rounds, and stops at the end.
    this.top += this.scroller.scrollTop - this.#scrollTop;
    this.#scrollTop = this.scroller.scrollTop;
  }
}
