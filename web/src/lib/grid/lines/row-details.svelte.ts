import { SvelteMap } from "svelte/reactivity";
import type { GridModel } from "../grid-model.svelte.ts";

const DEFAULT_HEIGHT = 300;

/** The rows that are expanded in place. */
export class RowDetails {
  /** By row id, the line where it was last seen, which still counts once the row is unloaded. */
  readonly #open = new SvelteMap<number, number>();

  readonly isOffered = $derived.by(() =>
    Boolean(this.grid.props.detail ?? this.grid.props.detailTemplate),
  );
  readonly height = $derived.by(() => this.grid.props.detailHeight ?? DEFAULT_HEIGHT);

  /** The expanded lines of this page, in order. */
  readonly indexes = $derived.by(() => {
    const { outline, from, to } = this.grid.lines;
    if (!this.isOffered || !outline) return [];
    return [...this.#open]
      .map(([id, seenAt]) => (outline.row(id) ? (outline.indexOf(id) ?? -1) : seenAt))
      .filter((index) => index >= from && index < to)
      .sort((a, b) => a - b);
  });

  constructor(private readonly grid: GridModel) {}

  has(id: number): boolean {
    return this.isOffered && this.#open.has(id);
  }

  countBefore(index: number): number {
    return this.indexes.findLastIndex((expanded) => expanded < index) + 1;
  }

  toggle(id: number): void {
    const index = this.grid.lines.indexOnPage(id);
    if (this.#open.delete(id) || index === undefined) return;
    this.#open.set(id, index);
    this.grid.viewport.showLine(index, this.height);
  }

  closeAll(): void {
    this.#open.clear();
  }

  /** After new data: a row that is no longer where it was has moved, or gone. */
  followRows(): void {
    const { lines } = this.grid;
    for (const [id, seenAt] of this.#open) {
      const index = lines.outline?.indexOf(id);
      if (index !== undefined) this.#open.set(id, index);
      else if (seenAt >= lines.count || lines.rowAt(seenAt)) this.#open.delete(id);
    }
  }
}
