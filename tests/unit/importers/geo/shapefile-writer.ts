// Writes the parts of a shapefile, with the oddities that the tests need.
import type { Position } from "geojson";
import iconv from "iconv-lite";

export const integers = (...values: number[]): Buffer =>
  Buffer.from(Int32Array.from(values).buffer);
export const doubles = (...values: number[]): Buffer =>
  Buffer.from(Float64Array.from(values).buffer);
const bigEndian = (...values: number[]) => integers(...values).swap32();

export const nullShape = integers(0);
export const pointShape = (values: number[], type = 1): Buffer =>
  Buffer.concat([integers(type), doubles(...values)]);

/** Values past x and y are written as the type's Z and M lists. `kinds` are a multipatch's. */
export function partsShape(type: number, parts: Position[][], kinds: number[] = []): Buffer {
  const positions = parts.flat();
  const starts = parts.map((_, at) => parts.slice(0, at).flat().length);
  const counts =
    type % 10 === 8 ? [positions.length] : [parts.length, positions.length, ...starts, ...kinds];
  const lists = positions[0]!
    .slice(2)
    .map((_, at) => doubles(0, 0, ...positions.map((position) => position[at + 2]!)));
  const plane = doubles(...positions.flatMap((position) => position.slice(0, 2)));
  return Buffer.concat([integers(type), doubles(0, 0, 0, 0), integers(...counts), plane, ...lists]);
}

/** @param indexed The shapes that the index names, in its order. */
export function writeShapes(shapes: Buffer[], indexed = shapes.map((_, at) => at)) {
  const withHeader = (parts: Buffer[]) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([
      bigEndian(9994, 0, 0, 0, 0, 0, 50 + body.length / 2),
      Buffer.alloc(72),
      body,
    ]);
  };
  const records = shapes.map((shape, at) =>
    Buffer.concat([bigEndian(at + 1, shape.length / 2), shape]),
  );
  const entryOf = (at: number) =>
    bigEndian(50 + Buffer.concat(records.slice(0, at)).length / 2, shapes[at]!.length / 2);
  return { shp: withHeader(records), shx: withHeader(indexed.map(entryOf)) };
}

export interface DbfOptions {
  encoding?: string;
  driver?: number;
  deleted?: number[];
  width?: number;
}

/** @param fields The type letter of each field, by its name. */
export function writeDbf(
  fields: Record<string, string>,
  rows: string[][],
  options: DbfOptions = {},
): Buffer {
  const { encoding = "utf-8", driver = 0, deleted = [], width = 24 } = options;
  const padded = (text: string, length: number, fill: number) =>
    Buffer.concat([iconv.encode(text, encoding), Buffer.alloc(length, fill)], length);
  const entries = Object.entries(fields).map(([name, type]) =>
    Buffer.concat([padded(name, 11, 0), padded(type, 5, 0), integers(width, 0, 0, 0)]),
  );

  const header = Buffer.alloc(32);
  header.set([3, 124, 3, 1]);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(33 + 32 * entries.length, 8);
  header.writeUInt16LE(1 + width * entries.length, 10);
  header[29] = driver;
  const records = rows.flatMap((row, at) => [
    Buffer.from(deleted.includes(at) ? "*" : " "),
    ...row.map((cell) => padded(cell, width, 32)),
  ]);
  return Buffer.concat([header, ...entries, Buffer.from("\r"), ...records]);
}
