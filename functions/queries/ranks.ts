import { Problem } from "#shared/problem.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { isScalarType, toScalar } from "#shared/values/scalars.ts";
import { compareText } from "#shared/values/text.ts";
import { quote } from "#shared/wording.ts";
import { cellAt } from "../bases/segment.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { baseRanks, ranksBytes, type Ranks } from "./base-ranks.ts";
import type { Frame } from "./frame.ts";

/** A cell as it is compared: its text or its scalar. */
export type SortKey = string | number;

/** Null for an empty or flagged cell. */
export function sortKeyOf(cell: Cell, type: ColumnType): SortKey | null {
  if (!isScalarType(type)) return cell as string | null;
  const scalar = toScalar(cell, type);
  return Number.isNaN(scalar) ? null : scalar;
}

export const compareKeys = (a: SortKey, b: SortKey): number =>
  typeof a === "string" ? compareText(a, b as string) : a - (b as number);

/** Where a value falls among the base's: at `rank`, or else just before it. */
interface Place {
  rank: number;
  isInBase: boolean;
}

const PLACE_BYTES = 150;

/** Bisects for all the keys in step, so that each round reads a segment at most once. */
async function findPlaces(
  frame: Frame,
  column: ColumnState,
  base: Ranks,
  keys: SortKey[],
): Promise<Place[]> {
  const holders = await memory().cached(
    `rank-holders/${frame.baseKey(column)}`,
    () => holdersOf(base),
    ({ byteLength }) => byteLength,
  );
  const searches = keys.map((key) => ({ key, rank: 0, end: base.emptyRank, isInBase: false }));
  for (let open = searches; ;) {
    open = open.filter(({ rank, end }) => rank < end);
    if (open.length === 0) return searches.map(({ rank, isInBase }) => ({ rank, isInBase }));

    const middles = open.map(({ rank, end }) => (rank + end) >>> 1);
    const positions = middles.map((middle) => holders[middle]!);
    const cells = await frame.cellsAt(column, positions, { unedited: true });
    open.forEach((search, index) => {
      const sign = compareKeys(search.key, sortKeyOf(cells[index]!, column.type)!);
      if (sign > 0) search.rank = middles[index]! + 1;
      else search.end = middles[index]!;
      if (sign === 0) search.isInBase = true;
    });
  }
}

/** A position that holds each rank. */
function holdersOf({ ranks, emptyRank }: Ranks): Uint32Array {
  const holders = new Uint32Array(emptyRank + 1);
  for (let position = 0; position < ranks.length; position++) holders[ranks[position]!] = position;
  return holders;
}

/** Remembers places across versions, so that one more edit costs one more search. */
async function placesOf(frame: Frame, column: ColumnState, base: Ranks, keys: Set<SortKey>) {
  const memoryKey = `places/${frame.baseKey(column)}`;
  const places = (memory().get(memoryKey) ?? new Map()) as Map<SortKey, Place>;
  const unplaced = [...keys].filter((key) => !places.has(key));
  if (unplaced.length > 0) {
    const found = await findPlaces(frame, column, base, unplaced);
    unplaced.forEach((key, index) => places.set(key, found[index]!));
    memory().set(memoryKey, places, places.size * PLACE_BYTES);
  }
  return places;
}

async function editedCells(
  frame: Frame,
  column: ColumnState,
): Promise<[position: number, SortKey | null][]> {
  const byGroup = await frame.eachGroup(async (group): Promise<[number, Cell][]> => {
    const { start, length } = group;
    if (frame.isAdded(group)) {
      const segment = await frame.segment(column, group);
      return Array.from({ length }, (_, index) => [start + index, cellAt(segment, index)]);
    }
    const patch = frame.patch(column, group);
    return patch?.indexes.map((index, from) => [start + index, patch.cells[from]!]) ?? [];
  });
  return byGroup.flat().map(([position, cell]) => [position, sortKeyOf(cell, column.type)]);
}

/** Opens a gap in the base's ranks for each new value. Only edited cells are ever compared. */
async function mergeEdits(frame: Frame, column: ColumnState, base: Ranks): Promise<Ranks> {
  const edited = await editedCells(frame, column);
  const keys = new Set(edited.flatMap(([, key]) => key ?? []));
  const places = await placesOf(frame, column, base, keys);
  const fresh = [...keys]
    .map((key) => ({ key, ...places.get(key)! }))
    .filter(({ isInBase }) => !isInBase)
    .sort((a, b) => a.rank - b.rank || compareKeys(a.key, b.key));

  const moved = new Uint32Array(base.emptyRank + 1);
  const freshRanks = new Map<SortKey, number>();
  for (let rank = 0, gaps = 0; rank < moved.length; rank++) {
    for (; fresh[gaps]?.rank === rank; gaps++) freshRanks.set(fresh[gaps]!.key, rank + gaps);
    moved[rank] = rank + gaps;
  }

  const emptyRank = moved[base.emptyRank]!;
  const ranks = new Uint32Array(frame.size);
  for (let position = 0; position < base.ranks.length; position++) {
    ranks[position] = moved[base.ranks[position]!]!;
  }
  for (const [position, key] of edited) {
    ranks[position] =
      key === null ? emptyRank : (freshRanks.get(key) ?? moved[places.get(key)!.rank]!);
  }
  return { ranks, emptyRank };
}

/** The rank of a column's cell at every position of the frame. */
export async function columnRanks(frame: Frame, column: ColumnState): Promise<Ranks> {
  if (column.type === "geometry") {
    const detail = `The column ${quote(column.id)} holds shapes, which cannot be sorted or grouped.`;
    throw new Problem(400, "column-not-sortable", detail, { column: column.id });
  }
  if (frame.edits.addedIds.length === 0 && !frame.edits.patches.has(column.number)) {
    return baseRanks(frame, column);
  }
  const merge = async () => mergeEdits(frame, column, await baseRanks(frame, column));
  return memory().cached(`ranks/${frame.columnKey(column)}`, merge, ranksBytes);
}
