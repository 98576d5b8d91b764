import type { Row } from "#shared/api/rows.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { editing, type Change } from "./changes.ts";

export interface Clash {
  column: string;
  mine: Cell;
  theirs: Cell;
}

/**
 * The cells that an edit would overwrite unseen. A newer revision alone is no clash: the user's own
 * last edit makes one, and so does an import that left the cell as it was.
 */
export const clashesWith = ({ cells, old }: Change, present: Row): Clash[] =>
  Object.entries(cells)
    .map(([column, mine]) => ({ column, mine, theirs: present[column] ?? null }))
    .filter(
      ({ column, mine, theirs }) =>
        !sameCell(theirs, old[column] ?? null) && !sameCell(theirs, mine),
    );

/** The edit as if made from the present row. Undefined where nothing is left of it. */
export function rebase(
  change: Change,
  present: Row,
  givenUp: readonly string[],
): Change | undefined {
  const kept = Object.entries(change.cells).filter(([column]) => !givenUp.includes(column));
  return kept.length > 0 ? editing(present, Object.fromEntries(kept)) : undefined;
}
