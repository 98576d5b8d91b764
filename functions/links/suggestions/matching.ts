import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { Frame } from "../../queries/frame.ts";
import { positionsHolding } from "../../queries/lookup.ts";
import type { Candidate, SampledEnd } from "./candidates.ts";
import { LEAST_DISTINCT_SHARE } from "./samples.ts";

export interface Match extends Candidate {
  /** How much of the child's sample the parent has. */
  share: number;
}

/** Once this many of the parents' cells have been scanned, less promising columns are left out. */
const MOST_CELLS_SCANNED = 20_000_000;

const soughtKeys = ({ child, parent }: Candidate): Cell[] =>
  child.values.map((value) => convertCell(value, parent.column.type));

/** Which of the keys the column holds: none where it turns out to repeat them. */
function keysHeld({ sheet, column }: SampledEnd, keys: Cell[]): Promise<Set<Cell>> {
  return Frame.query(sheet, async (frame) => {
    const positions = await positionsHolding(frame, column, keys);
    const fewestDistinct = positions.length * LEAST_DISTINCT_SHARE;
    const held = new Set(
      keys.length < fewestDistinct ? [] : await frame.cellsAt(column, positions),
    );
    return held.size < fewestDistinct ? new Set() : held;
  });
}

/** Scans each parent's column once, for all of its would-be children together. */
export async function matchValues(candidates: readonly Candidate[]): Promise<Match[]> {
  const matches: Match[] = [];
  let cellsLeft = MOST_CELLS_SCANNED;
  for (const parent of new Set(candidates.map(({ parent }) => parent))) {
    if (parent.sheet.rowCount > cellsLeft) continue;
    cellsLeft -= parent.sheet.rowCount;

    const suitors = candidates.filter((candidate) => candidate.parent === parent);
    const held = await keysHeld(parent, [...new Set(suitors.flatMap(soughtKeys))]);
    for (const suitor of suitors) {
      const found = soughtKeys(suitor).filter((key) => held.has(key));
      matches.push({ ...suitor, share: found.length / suitor.child.values.length });
    }
  }
  return matches;
}
