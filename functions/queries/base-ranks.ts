import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { lastAtMost } from "../bases/bisect.ts";
import { baseBlobs } from "../bases/manifest.ts";
import { pack, Unpacker } from "../bases/packing.ts";
import type { ScalarSegment, TextSegment } from "../bases/segment.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";
import { rankTexts } from "./text-ranks.ts";

/**
 * A column's sort order. Equal cells share a rank and a lower rank sorts first, so sorting and
 * grouping need compare no cells. Some ranks may be unused.
 */
export interface Ranks {
  /** By position. */
  ranks: Uint32Array;
  /** The rank of empty and flagged cells, which is above all others. */
  emptyRank: number;
}

export const ranksBytes = ({ ranks }: Ranks): number => ranks.byteLength;

/** Below this, ranking again is quicker than fetching. */
const FEWEST_ROWS_STORED = 10_000;
/** The values, a sorted copy of them, and the ranks. */
const SCALAR_BYTES_PER_ROW = 20;

const baseGroups = (frame: Frame) => frame.groups.filter((group) => !frame.isAdded(group));

async function rankScalars(frame: Frame, column: ColumnState): Promise<Ranks> {
  const values = new Float64Array(frame.sheet.base.rowCount);
  await frame.eachGroup(async (group) => {
    values.set(((await frame.uneditedSegment(column, group)) as ScalarSegment).values, group.start);
  }, baseGroups(frame));

  // A typed array sorts by value, with NaN last.
  const sorted = values.toSorted();
  let emptyRank = 0;
  for (let index = 0; index < sorted.length && !Number.isNaN(sorted[index]); index++) {
    if (sorted[index] !== sorted[emptyRank - 1]) sorted[emptyRank++] = sorted[index]!;
  }
  const distinct = sorted.subarray(0, emptyRank);
  const ranks = new Uint32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    ranks[row] = Number.isNaN(value) ? emptyRank : lastAtMost(distinct, value);
  }
  return { ranks, emptyRank };
}

function rankTextColumn(frame: Frame, column: ColumnState): Promise<Ranks> {
  return rankTexts(frame.sheet.base.rowCount, (visit) =>
    frame.eachGroup(async (group) => {
      visit((await frame.uneditedSegment(column, group)) as TextSegment, group.start);
      await yieldToRequests();
    }, baseGroups(frame)),
  );
}

/** More text is ranked in more passes over all of it, which at some point outlast a function. */
export const isTooLargeToRank = (frame: Frame, column: ColumnState): boolean =>
  column.type === "text" && frame.storedBytes(column) > limits.sortedColumnBytes;

function tooLargeToRank({ id }: ColumnState): Problem {
  const detail =
    `The column ${quote(id)} holds over ${formatCount(limits.sortedColumnBytes)} bytes of text, ` +
    "the limit for sorting and grouping. Use a shorter column.";
  return new Problem(400, "column-not-sortable", detail, { column: id });
}

/** Absent for a column that is not worth a file. */
export function ranksBlob(frame: Frame, column: ColumnState): string | undefined {
  if (frame.isComputed(column)) return undefined;
  const { sheet } = frame;
  const source = sheet.sources[column.number];
  if (source?.index === undefined || sheet.base.rowCount < FEWEST_ROWS_STORED) return undefined;
  // Edits are merged in by comparing text, which needs the collation that made the ranks.
  const collation = column.type === "text" ? [`icu${process.versions.icu}`] : [];
  return baseBlobs.ranks(
    sheet.base.id,
    [source.index, ...source.conversions, ...collation].join("-"),
  );
}

/** Ranks a column of the base, and stores the result where it is worth a file. */
async function rankColumn(frame: Frame, column: ColumnState): Promise<Ranks> {
  if (isTooLargeToRank(frame, column)) throw tooLargeToRank(column);
  const scalarBytes = frame.sheet.base.rowCount * SCALAR_BYTES_PER_ROW;
  const ranked = await (column.type === "text"
    ? rankTextColumn(frame, column)
    : memory().withIndex(scalarBytes, () => rankScalars(frame, column)));
  const blob = ranksBlob(frame, column);
  if (blob) await dataBlobs.write(blob, pack({ emptyRank: ranked.emptyRank }, [ranked.ranks]));
  return ranked;
}

/** The ranks of a column's cells in the base, before any edit. */
export function baseRanks(frame: Frame, column: ColumnState): Promise<Ranks> {
  const load = async (): Promise<Ranks> => {
    const blob = ranksBlob(frame, column);
    const packed = blob && (await unlessMissing(dataBlobs.read(blob)));
    if (!packed) return rankColumn(frame, column);
    const next = new Unpacker<{ emptyRank: number }>(packed);
    return { emptyRank: next.facts.emptyRank, ranks: next.uint32s() };
  };
  return memory().cached(`base-ranks/${frame.baseKey(column)}`, load, ranksBytes);
}
