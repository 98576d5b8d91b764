import type { Comparison } from "#shared/filters/filter.ts";
import { compareText } from "#shared/values/text.ts";
import { cellAt, type ScalarSegment, type Segment, type TextSegment } from "../bases/segment.ts";
import { invert, unite } from "./masks.ts";
import { entriesMatching, entriesWhere, rowsWithEntries } from "./text-matching.ts";

// Each of these gives a mask for one segment. Empty and flagged cells pass only `emptyCells`.

export type Ordering = Exclude<Comparison, "ne">;

const passes: Record<Ordering, (sign: number) => boolean> = {
  eq: (sign) => sign === 0,
  gt: (sign) => sign > 0,
  ge: (sign) => sign >= 0,
  lt: (sign) => sign < 0,
  le: (sign) => sign <= 0,
};

/** Has a loop for each direction, and none with a branch, since matches are unpredictable. */
export function compareScalars(
  { values }: ScalarSegment,
  ordering: Ordering,
  bound: number,
): Uint8Array {
  const { length } = values;
  const mask = new Uint8Array(length);
  if (ordering === "eq")
    for (let row = 0; row < length; row++) mask[row] = +(values[row] === bound);
  if (ordering === "gt") for (let row = 0; row < length; row++) mask[row] = +(values[row]! > bound);
  if (ordering === "ge")
    for (let row = 0; row < length; row++) mask[row] = +(values[row]! >= bound);
  if (ordering === "lt") for (let row = 0; row < length; row++) mask[row] = +(values[row]! < bound);
  if (ordering === "le")
    for (let row = 0; row < length; row++) mask[row] = +(values[row]! <= bound);
  return mask;
}

export function compareTexts(segment: TextSegment, ordering: Ordering, bound: string): Uint8Array {
  const hits =
    ordering === "eq"
      ? entriesMatching(segment, "eq", bound)
      : entriesWhere(segment, (text) => passes[ordering](compareText(text, bound)));
  return rowsWithEntries(segment.codes, hits);
}

function rowsWhere(length: number, isChosen: (row: number) => boolean): Uint8Array {
  const mask = new Uint8Array(length);
  for (let row = 0; row < length; row++) if (isChosen(row)) mask[row] = 1;
  return mask;
}

/** Both are scalar, or both are text. Two empty cells are equal, as in OData. */
export function compareSegments(left: Segment, ordering: Ordering, right: Segment): Uint8Array {
  const [leftEmpty, rightEmpty] = [emptyCells(left), emptyCells(right)];
  const signAt = (row: number) =>
    left.kind === "scalar" && right.kind === "scalar"
      ? left.values[row]! - right.values[row]!
      : compareText(cellAt(left, row) as string, cellAt(right, row) as string);
  return rowsWhere(leftEmpty.length, (row) => {
    const empties = leftEmpty[row]! + rightEmpty[row]!;
    return empties === 0 ? passes[ordering](signAt(row)) : empties === 2 && ordering === "eq";
  });
}

/** Up to this many texts are compared as bytes, which is quicker than decoding every entry. */
const FEW_TEXTS = 8;

export function cellsAmong(segment: Segment, wanted: ReadonlySet<string | number>): Uint8Array {
  if (segment.kind === "scalar") {
    const { values } = segment;
    return rowsWhere(values.length, (row) => wanted.has(values[row]!));
  }
  const text = segment.kind === "text" ? segment : segment.json;
  if (wanted.size > FEW_TEXTS) {
    return rowsWithEntries(
      text.codes,
      entriesWhere(text, (entry) => wanted.has(entry)),
    );
  }
  const hits = new Uint8Array(text.ends.length);
  for (const value of wanted) unite(hits, entriesMatching(text, "eq", value as string));
  return rowsWithEntries(text.codes, hits);
}

export function flaggedCells(segment: Segment): Uint8Array {
  if (segment.kind === "text") return new Uint8Array(segment.codes.length);
  if (segment.kind === "geometry") {
    return rowsWithEntries(segment.json.codes, entriesMatching(segment.json, "startswith", '"'));
  }
  const mask = new Uint8Array(segment.values.length);
  for (const row of Object.keys(segment.flagged)) mask[Number(row)] = 1;
  return mask;
}

export function emptyCells(segment: Segment): Uint8Array {
  if (segment.kind === "scalar") return invert(compareScalars(segment, "ge", -Infinity));
  if (segment.kind === "geometry") return unite(emptyCells(segment.json), flaggedCells(segment));
  const hits = new Uint8Array(segment.ends.length);
  hits[0] = 1;
  return rowsWithEntries(segment.codes, hits);
}
