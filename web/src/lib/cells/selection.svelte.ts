import type { Position } from "#shared/formulas/addresses.ts";
import { between, firstOf, lastOf, type Rectangle } from "./rectangles.ts";

/** A range, which grows from the active cell to its far corner. */
export class Selection {
  active = $state.raw<Position>({ row: 0, column: 0 });
  corner = $state.raw<Position>({ row: 0, column: 0 });
  readonly range = $derived(between(this.active, this.corner));

  set(active: Position, corner = active): void {
    this.active = active;
    this.corner = corner;
  }

  cover(range: Rectangle): void {
    this.set(firstOf(range), lastOf(range));
  }
}
