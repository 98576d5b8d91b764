import type { TextTest } from "#shared/filters/filter.ts";
import { foldText } from "#shared/values/text.ts";
import { entryText, type Dictionary } from "../bases/segment.ts";

// A test runs once per entry of a segment's dictionary, and gives 1 for each entry that passes.

/** UTF-8 held one byte to a character, because V8 searches strings faster than Node does buffers. */
export interface Haystack {
  ends: Uint32Array;
  bytes: string;
}

export const needleOf = (text: string): string => Buffer.from(text).toString("latin1");

export function entriesContaining({ ends, bytes }: Haystack, needle: string): Uint8Array {
  const hits = new Uint8Array(ends.length);
  if (needle === "") return hits.fill(1, 1);
  let code = 1;
  for (let at = bytes.indexOf(needle); at >= 0;) {
    while (ends[code]! <= at) code++;
    // A match may straddle two entries, and then it is none.
    const isWithin = at + needle.length <= ends[code]!;
    if (isWithin) hits[code] = 1;
    at = bytes.indexOf(needle, ends[code]);
  }
  return hits;
}

function matchesAt(bytes: Uint8Array, start: number, wanted: Uint8Array): boolean {
  for (let index = 0; index < wanted.length; index++) {
    if (bytes[start + index] !== wanted[index]) return false;
  }
  return true;
}

export function entriesMatching(
  dictionary: Dictionary,
  test: TextTest | "eq",
  text: string,
): Uint8Array {
  const { ends, bytes } = dictionary;
  if (test === "contains") {
    return entriesContaining({ ends, bytes: bytes.toString("latin1") }, needleOf(text));
  }
  const wanted = Buffer.from(text);
  const hits = new Uint8Array(ends.length);
  for (let code = 1; code < ends.length; code++) {
    const spare = ends[code]! - ends[code - 1]! - wanted.length;
    if (spare < 0 || (test === "eq" && spare > 0)) continue;
    if (matchesAt(bytes, ends[code - 1]! + (test === "endswith" ? spare : 0), wanted))
      hits[code] = 1;
  }
  return hits;
}

export function entriesWhere(
  dictionary: Dictionary,
  passes: (text: string) => boolean,
): Uint8Array {
  const hits = new Uint8Array(dictionary.ends.length);
  for (let code = 1; code < hits.length; code++) {
    if (passes(entryText(dictionary, code))) hits[code] = 1;
  }
  return hits;
}

const STRING_TESTS = {
  contains: "includes",
  startswith: "startsWith",
  endswith: "endsWith",
} as const;

/** As OData's `tolower`, which leaves the text that is looked for as it was written. */
export const lowerCaseEntriesMatching = (dictionary: Dictionary, test: TextTest, text: string) =>
  entriesWhere(dictionary, (entry) => entry.toLowerCase()[STRING_TESTS[test]](text));

/** The UTF-8 of folded characters, by their own UTF-8 read as one number. */
const foldedCharacters = new Map<number, Uint8Array>();
/** One ligature of Arabic unfolds to this many bytes, and nothing to more. */
const LONGEST_FOLDING = 33;

function foldedCharacter(bytes: Buffer, start: number, length: number): Uint8Array {
  const key = bytes.readUIntBE(start, length);
  let folded = foldedCharacters.get(key);
  if (!folded) {
    folded = Uint8Array.from(Buffer.from(foldText(bytes.toString("utf8", start, start + length))));
    foldedCharacters.set(key, folded);
  }
  return folded;
}

/** Every entry without case or accents. It works on the bytes, so no entry becomes a string. */
export function foldDictionary({ ends, bytes }: Dictionary): Haystack {
  const foldedEnds = new Uint32Array(ends.length);
  let output = Buffer.allocUnsafe(bytes.length + LONGEST_FOLDING);
  let written = 0;
  for (let code = 1, read = 0; code < ends.length; code++) {
    for (const end = ends[code]!; read < end;) {
      const lead = bytes[read]!;
      if (lead < 0x80) {
        output[written++] = lead >= 65 && lead <= 90 ? lead + 32 : lead;
        read++;
        continue;
      }
      if (written + bytes.length - read + LONGEST_FOLDING > output.length) {
        output = Buffer.concat([output], output.length * 2);
      }
      const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      for (const byte of foldedCharacter(bytes, read, length)) output[written++] = byte;
      read += length;
    }
    foldedEnds[code] = written;
  }
  return { ends: foldedEnds, bytes: output.toString("latin1", 0, written) };
}

/** Turns hits by entry into hits by row. */
export function rowsWithEntries(codes: Uint32Array, hits: Uint8Array): Uint8Array {
  const mask = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) mask[row] = hits[codes[row]!]!;
  return mask;
}
