// Ranks a text column in bounded memory: one stretch of the alphabet at a time.
import { compareText } from "#shared/values/text.ts";
import { entryText, type TextSegment } from "../bases/segment.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { sortInSteps } from "../runtime/sorting.ts";
import type { Ranks } from "./base-ranks.ts";
import { indexBytes, passBytes } from "./cell-index-size.ts";

/** Visits each segment of a column, with the position of its first row. */
export type EachSegment = (
  visit: (segment: TextSegment, start: number) => void,
) => Promise<unknown>;

const SAMPLES_PER_PASS = 64;
/** Any text can part two stretches, so the start of a long one will do. */
const LONGEST_SAMPLE = 1_024;

/** Finds the texts that part the column into stretches of about one pass each. */
async function survey(eachSegment: EachSegment) {
  const spacing = passBytes() / SAMPLES_PER_PASS;
  const samples: string[] = [];
  let [entries, bytes] = [0, 0];
  await eachSegment(({ ends, bytes: text }) => {
    entries += ends.length - 1;
    for (let code = 1; code < ends.length; code++) {
      const [start, end] = [ends[code - 1]!, ends[code]!];
      bytes += indexBytes(1, end - start);
      while (bytes >= spacing * (samples.length + 1)) {
        samples.push(text.toString("utf8", start, Math.min(end, start + LONGEST_SAMPLE)));
      }
    }
  });
  const borders = samples.sort(compareText).filter((_, nth) => (nth + 1) % SAMPLES_PER_PASS === 0);
  return { entries, bytes, borders };
}

/** For each entry, how many of the borders are not after it. */
function stretchesOf(segment: TextSegment, borders: readonly string[]): Uint16Array {
  const stretches = new Uint16Array(segment.ends.length);
  if (borders.length === 0) return stretches;
  for (let code = 1; code < stretches.length; code++) {
    const text = entryText(segment, code);
    let [low, high] = [0, borders.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareText(borders[middle]!, text) <= 0) low = middle + 1;
      else high = middle;
    }
    stretches[code] = low;
  }
  return stretches;
}

export async function rankTexts(rowCount: number, eachSegment: EachSegment): Promise<Ranks> {
  const { entries, bytes, borders } = await survey(eachSegment);
  // Each row first gets a number for its text, from 1, and at the end that number's rank.
  const ranks = new Uint32Array(rowCount);
  const rankOfNumber = new Uint32Array(entries + 1);
  const stretchesByStart = new Map<number, Uint16Array>();
  let ranked = 0;

  async function rankStretch(stretch: number): Promise<void> {
    const numbers = new Map<string, number>();
    await eachSegment((segment, start) => {
      const stretches = stretchesByStart.get(start) ?? stretchesOf(segment, borders);
      stretchesByStart.set(start, stretches);
      const numberOfEntry = new Uint32Array(stretches.length);
      for (let code = 1; code < stretches.length; code++) {
        if (stretches[code] !== stretch) continue;
        const text = entryText(segment, code);
        let number = numbers.get(text);
        if (number === undefined) numbers.set(text, (number = ranked + numbers.size + 1));
        numberOfEntry[code] = number;
      }
      segment.codes.forEach((code, row) => (ranks[start + row]! |= numberOfEntry[code]!));
    });

    const texts = [...numbers.keys()];
    numbers.clear();
    const unsorted = new Uint32Array(texts.length).map((_, index) => index);
    const sorted = await sortInSteps(unsorted, (a, b) => compareText(texts[a]!, texts[b]!));
    sorted.forEach((index, rank) => (rankOfNumber[ranked + index + 1] = ranked + rank));
    ranked += texts.length;
    await yieldToRequests();
  }

  for (let stretch = 0; stretch <= borders.length; stretch++) {
    await memory().withIndex(Math.min(bytes, passBytes()), () => rankStretch(stretch));
  }
  rankOfNumber[0] = ranked;
  for (let row = 0; row < rowCount; row++) ranks[row] = rankOfNumber[ranks[row]!]!;
  return { ranks, emptyRank: ranked };
}
