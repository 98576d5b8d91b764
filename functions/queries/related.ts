import type { Filter, RelatedFilter } from "#shared/filters/filter.ts";
import { Problem } from "#shared/problem.ts";
import { convertCell } from "#shared/values/convert.ts";
import { fromScalar, type ScalarType } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { entryText, type ScalarSegment, type TextSegment } from "../bases/segment.ts";
import { requireSheet, type ColumnState } from "../workbooks/state.ts";
import { Frame } from "./frame.ts";
import { intersect, type GroupTest } from "./masks.ts";
import { sortKeyOf } from "./ranks.ts";
import { cellsAmong } from "./segment-tests.ts";

type Compile = (frame: Frame, filter: Filter) => GroupTest;
type Keys = Set<string | number>;

/** They are held in a set, outside the memory budget. */
const MOST_KEYS = 1_000_000;

function addNumbers(keys: Keys, { values }: ScalarSegment, mask: Uint8Array): void {
  for (let row = mask.indexOf(1); row >= 0; row = mask.indexOf(1, row + 1)) {
    if (!Number.isNaN(values[row])) keys.add(values[row]!);
  }
}

/** Decodes each entry once, however many rows hold it. */
function addTexts(keys: Keys, segment: TextSegment, mask: Uint8Array): void {
  const used = new Uint8Array(segment.ends.length);
  for (let row = 0; row < mask.length; row++) used[segment.codes[row]!]! |= mask[row]!;
  for (let code = used.indexOf(1, 1); code >= 0; code = used.indexOf(1, code + 1)) {
    keys.add(entryText(segment, code));
  }
}

function checkKeyType(column: ColumnState): void {
  if (column.type !== "geometry") return;
  const detail = `The column ${quote(column.id)} holds shapes, which related() cannot match.`;
  throw new Problem(400, "filter-type-mismatch", detail, { column: column.id });
}

async function keysWhere(frame: Frame, key: ColumnState, test?: GroupTest): Promise<Keys> {
  const keys: Keys = new Set();
  const live = await frame.live();
  await frame.eachGroup(async (group) => {
    const existing = live.subarray(group.start, group.start + group.length);
    const mask = test ? intersect(await test(group), existing) : existing;
    if (!mask.includes(1)) return;
    const segment = await frame.segment(key, group);
    if (segment.kind === "scalar") addNumbers(keys, segment, mask);
    else addTexts(keys, segment as TextSegment, mask);
    if (keys.size <= MOST_KEYS) return;
    const fault = `related() matches ${formatCount(MOST_KEYS)} keys at most`;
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

/** Scans the other sheet once, when the first group asks. Empty and flagged cells match nothing. */
export function relatedTest(frame: Frame, filter: RelatedFilter, compile: Compile): GroupTest {
  const column = frame.column(filter.column);
  const sheet = requireSheet(frame.workbook, filter.sheet, 400);
  checkKeyType(column);

  async function findKeys(): Promise<Keys> {
    const other = await Frame.open(sheet);
    const key = other.column(filter.key);
    checkKeyType(key);
    const keys = await keysWhere(other, key, filter.where && compile(other, filter.where));
    return convertKeys(keys, key, column);
  }

  let found: Promise<Keys> | undefined;
  return async (group) => {
    const keys = await (found ??= findKeys());
    return cellsAmong(await frame.segment(column, group), keys);
  };
}
