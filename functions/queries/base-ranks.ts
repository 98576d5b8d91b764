import { compareText } from "#shared/values/text.ts";
import { lastAtMost } from "../bases/bisect.ts";
import { baseBlobs } from "../bases/manifest.ts";
import { pack, Unpacker } from "../bases/packing.ts";
import { entryText, type ScalarSegment, type TextSegment } from "../bases/segment.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { sortInSteps } from "../runtime/sorting.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";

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

async function rankTexts(frame: Frame, column: ColumnState): Promise<Ranks> {
  // Each row first gets the number of its text in `texts`, and then that text's rank.
  const ranks = new Uint32Array(frame.sheet.base.rowCount);
  const numbers = new Map<string, number>();
  const texts = [""];
  await frame.eachGroup(async (group) => {
    const segment = (await frame.uneditedSegment(column, group)) as TextSegment;
    const numberOfEntry = new Uint32Array(segment.ends.length);
    for (let code = 1; code < numberOfEntry.length; code++) {
      const text = entryText(segment, code);
      let number = numbers.get(text);
      if (number === undefined) numbers.set(text, (number = texts.push(text) - 1));
      numberOfEntry[code] = number;
    }
    segment.codes.forEach((code, row) => (ranks[group.start + row] = numberOfEntry[code]!));
    await yieldToRequests();
  }, baseGroups(frame));

  const unsorted = Uint32Array.from(numbers.values());
  const sorted = await sortInSteps(unsorted, (a, b) => compareText(texts[a]!, texts[b]!));
  const rankOfNumber = new Uint32Array(texts.length).fill(sorted.length);
  sorted.forEach((number, rank) => (rankOfNumber[number] = rank));
  for (let row = 0; row < ranks.length; row++) ranks[row] = rankOfNumber[ranks[row]!]!;
  return { ranks, emptyRank: sorted.length };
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
  const ranked = await (column.type === "text" ? rankTexts : rankScalars)(frame, column);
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
