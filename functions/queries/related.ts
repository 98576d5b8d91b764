import type { Filter, RelatedFilter } from "#shared/filters/filter.ts";
import { Problem } from "#shared/problem.ts";
import { convertCell } from "#shared/values/convert.ts";
import { fromScalar, type ScalarType } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { entryText, type ScalarSegment, type TextSegment } from "../bases/segment.ts";
import { memory } from "../runtime/memory.ts";
import { requireSheet, type ColumnState } from "../workbooks/state.ts";
import { columnIndexBytes } from "./cell-index-size.ts";
import { Frame } from "./frame.ts";
import type { GroupTest } from "./masks.ts";
import { sortKeyOf } from "./ranks.ts";
import { cellsAmong } from "./segment-tests.ts";
import { selectRows } from "./selection.ts";

type Compile = (frame: Frame, filter: Filter) => GroupTest;
type Keys = Set<string | number>;

const MOST_KEYS = 1_000_000;
const MOST_KEY_CHARACTERS = 64_000_000;

function addNumbers(keys: Keys, { values }: ScalarSegment, mask: Uint8Array): void {
  for (let row = mask.indexOf(1); row >= 0; row = mask.indexOf(1, row + 1)) {
    if (!Number.isNaN(values[row])) keys.add(values[row]!);
  }
}

/** Decodes each entry once, however many rows hold it. Returns how many characters were new. */
function addTexts(keys: Keys, segment: TextSegment, mask: Uint8Array): number {
  const used = new Uint8Array(segment.ends.length);
  for (let row = 0; row < mask.length; row++) used[segment.codes[row]!]! |= mask[row]!;
  let characters = 0;
  for (let code = used.indexOf(1, 1); code >= 0; code = used.indexOf(1, code + 1)) {
    const [text, before] = [entryText(segment, code), keys.size];
    if (keys.add(text).size > before) characters += text.length;
  }
  return characters;
}

function checkKeyType(column: ColumnState): void {
  if (column.type !== "geometry") return;
  const detail = `The column ${quote(column.id)} holds shapes, which related() cannot match.`;
  throw new Problem(400, "filter-type-mismatch", detail, { column: column.id });
}

async function keysOf(frame: Frame, key: ColumnState, chosen: Uint8Array): Promise<Keys> {
  const keys: Keys = new Set();
  let characters = 0;
  await frame.eachGroup(async (group) => {
    const mask = chosen.subarray(group.start, group.start + group.length);
    if (!mask.includes(1)) return;
    const segment = await frame.segment(key, group);
    if (segment.kind === "scalar") addNumbers(keys, segment, mask);
    else characters += addTexts(keys, segment as TextSegment, mask);
    if (keys.size <= MOST_KEYS && characters <= MOST_KEY_CHARACTERS) return;
    const fault =
      `related() matches ${formatCount(MOST_KEYS)} keys at most, ` +
      `of ${formatCount(MOST_KEY_CHARACTERS)} characters in all`;
    const detail = `${fault}, and ${quote(frame.sheet.name)} gives more. Narrow its filter.`;
    throw new Problem(400, "too-many-keys", detail);
  });
  return keys;
}

/** The two ends of a link may differ in type, as text "7" and the integer 7 do. */
function convertKeys(keys: Keys, from: ColumnState, to: ColumnState): Keys {
  if (from.type === to.type) return keys;
  const cellOf = (key: string | number) =>
    typeof key === "string" ? key : fromScalar(key, from.type as ScalarType);
  return new Set(
    [...keys].flatMap((key) => sortKeyOf(convertCell(cellOf(key), to.type), to.type) ?? []),
  );
}

/**
 * Scans both sheets once, when the first group asks, so that the keys are not held for the rest
 * of the query. Empty and flagged cells match nothing.
 */
export function relatedTest(frame: Frame, filter: RelatedFilter, compile: Compile): GroupTest {
  const column = frame.column(filter.column);
  const sheet = requireSheet(frame.workbook, filter.sheet, 400);
  checkKeyType(column);

  async function findRows(): Promise<Uint8Array[]> {
    const other = await Frame.open(sheet);
    const key = other.column(filter.key);
    checkKeyType(key);
    const { mask, total } = await selectRows(
      other,
      filter.where ? [compile(other, filter.where)] : [],
    );
    const bytes = columnIndexBytes(other, key, Math.min(total, MOST_KEYS));
    return memory().withIndex(bytes, async () => {
      const keys = convertKeys(await keysOf(other, key, mask), key, column);
      return frame.eachGroup(async (group) => cellsAmong(await frame.segment(column, group), keys));
    });
  }

  let found: Promise<Uint8Array[]> | undefined;
  return async (group) => (await (found ??= findRows()))[group.index]!.slice();
}
