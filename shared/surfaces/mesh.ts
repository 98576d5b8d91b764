import { PbfReader, PbfWriter } from "pbf";

/** Points with values, and the triangles that join them. */
export interface Mesh {
  /** Longitude and latitude in turn. Across the antimeridian, longitudes run on past 180. */
  positions: Float64Array;
  values: Float64Array;
  /** Three vertex indexes for each triangle. */
  triangles: Uint32Array;
}

/** Positions are sent in steps of a ten-millionth of a degree, which is about a centimetre. */
const STEPS_PER_DEGREE = 1e7;

/** Each number as its difference from the one `stride` before it, which is mostly small. */
function writeDifferences(writer: PbfWriter, numbers: ArrayLike<number>, stride: number): void {
  for (let index = 0; index < numbers.length; index++) {
    writer.writeSVarint(numbers[index]! - (index < stride ? 0 : numbers[index - stride]!));
  }
}

function readDifferences(reader: PbfReader, into: Float64Array | Uint32Array, stride: number) {
  for (let index = 0; index < into.length; index++) {
    into[index] = reader.readSVarint() + (index < stride ? 0 : into[index - stride]!);
  }
}

export function packMesh({ positions, values, triangles }: Mesh): Uint8Array {
  const writer = new PbfWriter();
  writer.writeVarint(values.length);
  writer.writeVarint(triangles.length / 3);
  const steps = positions.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE));
  writeDifferences(writer, steps, 2);
  for (const value of values) writer.writeDouble(value);
  writeDifferences(writer, triangles, 1);
  return writer.finish();
}

export function unpackMesh(bytes: ArrayBuffer | Uint8Array): Mesh {
  const reader = new PbfReader(bytes);
  const values = new Float64Array(reader.readVarint());
  const triangles = new Uint32Array(3 * reader.readVarint());
  const steps = new Float64Array(2 * values.length);
  readDifferences(reader, steps, 2);
  for (let vertex = 0; vertex < values.length; vertex++) values[vertex] = reader.readDouble();
  readDifferences(reader, triangles, 1);
  return { positions: steps.map((step) => step / STEPS_PER_DEGREE), values, triangles };
}

/** The least and the greatest value at a corner of any triangle. */
export function valueRange({ values, triangles }: Mesh): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const vertex of triangles) {
    low = Math.min(low, values[vertex]!);
    high = Math.max(high, values[vertex]!);
  }
  return [low, high];
}
