import type { Matrix, Picture, PictureOperation } from "../drawing.ts";
import { identity, multiply } from "../paths.ts";

const ORIENTATION_TAG = 0x112;

/** By EXIF orientation, from 1: where a stored point of the unit square is shown. */
const TURNS: readonly Matrix[] = [
  identity,
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

/** Like browsers, takes a picture whose EXIF data is damaged to be the right way up. */
export function exifOrientation(exif: Buffer): number {
  const isLittleEndian = exif.toString("latin1", 0, 2) === "II";
  const read = (at: number, size: number) => {
    if (at + size > exif.length) return 0;
    return isLittleEndian ? exif.readUIntLE(at, size) : exif.readUIntBE(at, size);
  };
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * 12;
    if (read(entry, 2) !== ORIENTATION_TAG) continue;
    const orientation = read(entry + 8, 2);
    return orientation >= 1 && orientation <= TURNS.length ? orientation : 1;
  }
  return 1;
}

/** The size as stored from the size as shown, or the other way round. */
export function turnedSize({ width, height, orientation }: Picture) {
  return orientation > 4 ? { width: height, height: width } : { width, height };
}

/** Puts the stored pixels, as a unit square with y downwards, into the operation's box. */
export function placement({ picture, x, y, width, height }: PictureOperation): Matrix {
  return multiply([width, 0, 0, height, x, y], TURNS[picture.orientation - 1]!);
}
