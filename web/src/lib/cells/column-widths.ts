import { clamp } from "#shared/values/clamp.ts";
import type { CellStore } from "./cell-store.svelte.ts";
import { countUp, type Rectangle } from "./rectangles.ts";
import { shownText } from "./shown.ts";
import { USUAL_WIDTH } from "./viewport.svelte.ts";

const CHARACTER_WIDTH = 7.6;
const PADDING = 20;
const WIDEST = 280;

/** A width for a column's cells among these rows, unless none of them has come yet. */
export function fittingWidth(store: CellStore, column: number, { top, bottom }: Rectangle) {
  const lengths = countUp(top, bottom).flatMap((row) => {
    const cell = store.at({ row, column });
    if (!cell) return [];
    const runsOn =
      cell.part === "outside" &&
      typeof cell.value === "string" &&
      store.at({ row, column: column + 1 })?.value === null;
    return runsOn ? 0 : shownText(cell).length;
  });
  if (lengths.length === 0) return undefined;
  const width = Math.ceil(Math.max(...lengths) * CHARACTER_WIDTH) + PADDING;
  return clamp(width, USUAL_WIDTH, WIDEST);
}
