import { Problem } from "#shared/problem.ts";
import { foldText } from "#shared/values/text.ts";
import type { TextSegment } from "../bases/segment.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";
import type { Frame } from "./frame.ts";
import { allOf, anyOf, type GroupTest } from "./masks.ts";
import { entriesContaining, foldDictionary, needleOf, rowsWithEntries } from "./text-matching.ts";

const MOST_WORDS = 32;

function containsWord(frame: Frame, column: ColumnState, needle: string): GroupTest {
  return async (group) => {
    const segment = (await frame.segment(column, group)) as TextSegment;
    const folded = await memory().cached(
      `folded/${frame.segmentKey(column, group)}`,
      () => foldDictionary(segment),
      ({ ends, bytes }) => ends.byteLength + bytes.length,
    );
    const hits = entriesContaining(folded, needle);
    return hits.includes(1) ? rowsWithEntries(segment.codes, hits) : new Uint8Array(group.length);
  };
}

/** Every word must occur in some text column, ignoring case and accents. No word, no test. */
export function compileSearch(
  frame: Frame,
  search: string,
  columns: readonly ColumnState[] = frame.sheet.columns,
): GroupTest | undefined {
  const words = [...new Set(foldText(search).split(/\s+/))].filter((word) => word !== "");
  if (words.length === 0) return undefined;
  if (words.length > MOST_WORDS) {
    throw new Problem(400, "search-too-long", `A search takes ${MOST_WORDS} words at most.`);
  }
  const textColumns = columns.filter(({ type }) => type === "text");
  const wordTest = (word: string) =>
    anyOf(textColumns.map((column) => containsWord(frame, column, needleOf(word))));
  // A long word is likely a rare one, and a group without it needs no further search.
  return allOf(words.sort((a, b) => b.length - a.length).map(wordTest));
}
