import { envelopeOf } from "#shared/geometry/shapes.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { toScalar, type ScalarType } from "#shared/values/scalars.ts";
import type { Envelopes, GeometrySegment, ScalarSegment, Segment, TextSegment } from "./segment.ts";

export interface SegmentBuilder {
  /** Returns about how many bytes the cell takes as JSON. */
  add(cell: Cell): number;
  finish(): Segment;
}

const SCALAR_BYTES = 10;

class ScalarBuilder implements SegmentBuilder {
  private readonly values: Float64Array;
  private readonly flagged: Record<number, string> = {};
  private length = 0;

  constructor(
    private readonly type: ScalarType,
    capacity: number,
  ) {
    this.values = new Float64Array(capacity);
  }

  add(cell: Cell): number {
    const index = this.length++;
    const scalar = toScalar(cell, this.type);
    this.values[index] = scalar;
    if (typeof cell !== "string") return SCALAR_BYTES;
    if (Number.isNaN(scalar)) this.flagged[index] = cell;
    return cell.length;
  }

  finish(): ScalarSegment {
    const { type, flagged } = this;
    return { kind: "scalar", type, values: this.values.subarray(0, this.length), flagged };
  }
}

/** Where this many cells in a row were nearly all different, looking for repeats is wasted. */
const REPEAT_TRIAL_CELLS = 4_096;
const NEARLY_ALL = 0.95;

class TextBuilder implements SegmentBuilder {
  private readonly codes: Uint32Array;
  private readonly entries = [""];
  private known: Map<string, number> | undefined = new Map();
  private length = 0;

  constructor(capacity: number) {
    this.codes = new Uint32Array(capacity);
  }

  add(cell: Cell): number {
    const index = this.length++;
    if (index === REPEAT_TRIAL_CELLS && this.entries.length > index * NEARLY_ALL) {
      this.known = undefined;
    }
    if (cell === null) return SCALAR_BYTES;

    const text = cell as string;
    let code = this.known?.get(text);
    if (code === undefined) {
      // Half a surrogate pair has no UTF-8, and could pair up with the next entry.
      code = this.entries.push(text.toWellFormed()) - 1;
      this.known?.set(text, code);
    }
    this.codes[index] = code;
    return text.length;
  }

  finish(): TextSegment {
    const { entries } = this;
    const bytes = Buffer.from(entries.join(""));
    const ends = new Uint32Array(entries.length);
    // Encoding all at once and then walking the bytes is far quicker than encoding each entry.
    for (let code = 1, offset = 0; code < entries.length; code++) {
      for (let units = entries[code]!.length; units > 0; units--) {
        const lead = bytes[offset]!;
        offset += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        if (lead >= 0xf0) units--;
      }
      ends[code] = offset;
    }
    return { kind: "text", codes: this.codes.subarray(0, this.length), ends, bytes };
  }
}

export const mapSides = (side: (index: 0 | 1 | 2 | 3) => Float64Array): Envelopes => [
  side(0),
  side(1),
  side(2),
  side(3),
];

class GeometryBuilder implements SegmentBuilder {
  private readonly json: TextBuilder;
  private readonly envelopes: Envelopes;
  private length = 0;

  constructor(capacity: number) {
    this.json = new TextBuilder(capacity);
    this.envelopes = mapSides(() => new Float64Array(capacity));
  }

  add(cell: Cell): number {
    const index = this.length++;
    const envelope = typeof cell === "object" && cell ? envelopeOf(cell) : null;
    this.envelopes.forEach((values, side) => (values[index] = envelope?.[side] ?? NaN));
    return this.json.add(cell === null ? null : JSON.stringify(cell));
  }

  finish(): GeometrySegment {
    const envelopes = mapSides((side) => this.envelopes[side].subarray(0, this.length));
    return { kind: "geometry", json: this.json.finish(), envelopes };
  }
}

export function segmentBuilder(type: ColumnType, capacity: number): SegmentBuilder {
  if (type === "text") return new TextBuilder(capacity);
  return type === "geometry" ? new GeometryBuilder(capacity) : new ScalarBuilder(type, capacity);
}

export function buildSegment(
  type: ColumnType,
  length: number,
  cellOf: (index: number) => Cell,
): Segment {
  const builder = segmentBuilder(type, length);
  for (let index = 0; index < length; index++) builder.add(cellOf(index));
  return builder.finish();
}
