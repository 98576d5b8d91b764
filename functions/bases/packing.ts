import { checkFormat, STORED_FORMAT } from "../storage/format.ts";

type Packable = Uint8Array | Uint32Array | Float64Array;

interface Header<Facts> {
  format: number;
  lengths: number[];
  facts: Facts;
}

const ALIGNMENT = 8;
const aligned = (length: number): number => Math.ceil(length / ALIGNMENT) * ALIGNMENT;

/**
 * The header's length, the header as JSON, then each array on an 8-byte boundary, so that reading
 * copies nothing. Numbers are little-endian, as on every platform that Node and Azure share.
 */
export function pack(facts: unknown, arrays: readonly Packable[]): Buffer {
  const lengths = arrays.map(({ byteLength }) => byteLength);
  const header = Buffer.from(JSON.stringify({ format: STORED_FORMAT, lengths, facts }));
  let offset = aligned(4 + header.length);
  const packed = Buffer.alloc(lengths.reduce((sum, length) => sum + aligned(length), offset));
  packed.writeUInt32LE(header.length);
  packed.set(header, 4);
  for (const { buffer, byteOffset, byteLength } of arrays) {
    packed.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += aligned(byteLength);
  }
  return packed;
}

/** Hands out the arrays of a packed buffer in the order that they were packed. */
export class Unpacker<Facts> {
  readonly facts: Facts;
  private readonly lengths: number[];
  private offset: number;

  constructor(private readonly packed: Buffer) {
    const end = 4 + packed.readUInt32LE();
    const header = JSON.parse(packed.toString("utf8", 4, end)) as Header<Facts>;
    checkFormat(header.format);
    this.facts = header.facts;
    this.lengths = header.lengths;
    this.offset = aligned(end);
  }

  bytes(): Buffer {
    const start = this.offset;
    const length = this.lengths.shift()!;
    this.offset += aligned(length);
    return this.packed.subarray(start, start + length);
  }

  uint32s(): Uint32Array {
    const { buffer, byteOffset, length } = this.bytes();
    return new Uint32Array(buffer, byteOffset, length / 4);
  }

  float64s(): Float64Array {
    const { buffer, byteOffset, length } = this.bytes();
    return new Float64Array(buffer, byteOffset, length / 8);
  }
}
