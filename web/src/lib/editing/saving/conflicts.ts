import type { Row } from "#shared/api/rows.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import type { Cells } from "../edit-events.ts";
import { editing, type Change } from "./changes.ts";

export interface Clash {
  column: string;
  mine: Cell;
  theirs: Cell;
}

/**
 * The cells in which an edit would overwrite someone else's value unseen. A newer revision alone is
 * no clash: the user's `own` last write makes one, and so does an import that left the cell alone.
 */
export function clashesWith({ cells, old }: Change, present: Row, own: Cells): Clash[] {
  return Object.entries(cells).flatMap(([column, mine]) => {
    const theirs = present[column] ?? null;
    const known = [mine, old[column], own[column]].filter((cell) => cell !== undefined);
    return known.some((cell) => sameCell(cell, theirs)) ? [] : { column, mine, theirs };
  });
}

/** Whether a delete would take a value in one of these columns that its user has not seen. */
export function hidesChange(
  { old }: Change,
  present: Row,
  changed: readonly string[],
  own: Cells,
): boolean {
  const isKnown = (column: string) =>
    [old[column] ?? null, own[column]].some(
      (cell) => cell !== undefined && sameCell(cell, present[column] ?? null),
    );
  return !changed.every(isKnown);
}

/** The edit as if made from the present row. Undefined where nothing is left of it. */
export function rebase(
  change: Change,
  present: Row,
  givenUp: readonly string[],
): Change | undefined {
  const kept = Object.entries(change.cells).filter(([column]) => !givenUp.includes(column));
  return kept.length > 0 ? editing(present, Object.fromEntries(kept)) : undefined;
}
