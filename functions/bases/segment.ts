import type { Cell } from "#shared/values/cell.ts";
import { fromScalar, type ScalarType } from "#shared/values/scalars.ts";
import { pack, Unpacker } from "./packing.ts";

// A segment is one column of one group of rows, in flat arrays that are quick to scan.

export interface ScalarSegment {
  kind: "scalar";
  type: ScalarType;
  /** NaN where the cell is empty or flagged. */
  values: Float64Array;
  /** The text of the flagged cells, by index. */
  flagged: Readonly<Record<number, string>>;
}

/** Texts end to end in UTF-8: entry `n` runs from `ends[n - 1]` to `ends[n]`. Entry 0 is empty. */
export interface Dictionary {
  ends: Uint32Array;
  bytes: Buffer;
}

export interface TextSegment extends Dictionary {
  kind: "text";
  /** Each cell's entry. The same text may have several, and an entry may be unused. */
  codes: Uint32Array;
}

/** West, south, east and north of each row. NaN where the row has no place. */
export type Envelopes = readonly [Float64Array, Float64Array, Float64Array, Float64Array];

export interface GeometrySegment {
  kind: "geometry";
  /** Each cell as JSON, so a flagged one starts with a quote. */
  json: TextSegment;
  envelopes: Envelopes;
}

export type Segment = ScalarSegment | TextSegment | GeometrySegment;

export const entryText = ({ bytes, ends }: Dictionary, code: number): string =>
  bytes.toString("utf8", ends[code - 1], ends[code]);

export function cellAt(segment: Segment, index: number): Cell {
  switch (segment.kind) {
    case "scalar":
      return fromScalar(segment.values[index]!, segment.type) ?? segment.flagged[index] ?? null;
    case "text": {
      const code = segment.codes[index]!;
      return code === 0 ? null : entryText(segment, code);
    }
    case "geometry":
      return JSON.parse((cellAt(segment.json, index) as string | null) ?? "null") as Cell;
  }
}

function arraysOf(segment: Segment): (Uint8Array | Uint32Array | Float64Array)[] {
  if (segment.kind === "scalar") return [segment.values];
  if (segment.kind === "text") return [segment.codes, segment.ends, segment.bytes];
  return [...arraysOf(segment.json), ...segment.envelopes];
}

export function segmentBytes(segment: Segment): number {
  const flagged = segment.kind === "scalar" ? Object.values(segment.flagged) : [];
  const flaggedBytes = flagged.reduce((sum, text) => sum + 40 + 2 * text.length, 0);
  return arraysOf(segment).reduce((sum, array) => sum + array.byteLength, flaggedBytes);
}

type Facts = Omit<ScalarSegment, "values"> | { kind: "text" | "geometry" };

export function packSegment(segment: Segment): Buffer {
  const facts: Facts =
    segment.kind === "scalar"
      ? { kind: segment.kind, type: segment.type, flagged: segment.flagged }
      : { kind: segment.kind };
  return pack(facts, arraysOf(segment));
}

export function unpackSegment(packed: Buffer): Segment {
  const next = new Unpacker<Facts>(packed);
  if (next.facts.kind === "scalar") return { ...next.facts, values: next.float64s() };
  const text: TextSegment = {
    kind: "text",
    codes: next.uint32s(),
    ends: next.uint32s(),
    bytes: next.bytes(),
  };
  if (next.facts.kind === "text") return text;
  const envelopes = [next.float64s(), next.float64s(), next.float64s(), next.float64s()] as const;
  return { kind: "geometry", json: text, envelopes };
}
