import type { Geometry, Position } from "geojson";
import { assemblePolygons, closeRing } from "./rings.ts";

export interface Shape {
  geometry: Geometry | null;
  /** It has M values, for which GeoJSON has no place. */
  hasMeasures: boolean;
}

// A type's last digit gives its kind. Its tens say whether it has Z values (1) or only M values (2).
const [NULL_SHAPE, POINT, LINES, POLYGONS, POINTS, PATCHES] = [0, 1, 3, 5, 8, 31];
const SHAPE_TYPES = new Set([0, 1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31]);
const [TRIANGLE_STRIP, TRIANGLE_FAN, INNER_RING, FIRST_RING, RING] = [0, 1, 3, 4, 5];

/** Any value below this means that there is none. */
const NO_DATA = -1e38;
const AFTER_BOX = 36;
const RANGE_BYTES = 16;

const hasHeights = (type: number) => type === PATCHES || Math.floor(type / 10) === 1;
const isGiven = (value: number) => value > NO_DATA;
/** Programs that have no measures to write often write zeros. */
const isMeasure = (value: number) => isGiven(value) && value !== 0;

function readPoint(bytes: Buffer, type: number): Shape {
  const coordinates = [bytes.readDoubleLE(4), bytes.readDoubleLE(12)];
  if (!coordinates.every(isGiven)) return { geometry: null, hasMeasures: false };
  if (hasHeights(type) && isGiven(bytes.readDoubleLE(20))) coordinates.push(bytes.readDoubleLE(20));

  const measureAt = hasHeights(type) ? 28 : 20;
  const hasMeasures =
    type !== POINT && bytes.length >= measureAt + 8 && isMeasure(bytes.readDoubleLE(measureAt));
  return { geometry: { type: "Point", coordinates }, hasMeasures };
}

/** All x and y come first, then all z, then perhaps all m, the last two each after their range. */
function readPositions(bytes: Buffer, type: number, start: number, count: number) {
  const heights = start + 16 * count + RANGE_BYTES;
  const measures = hasHeights(type) ? heights + 8 * count + RANGE_BYTES : heights;
  const mayHaveMeasures = type > 10 && bytes.length >= measures + 8 * count;

  const positions: Position[] = [];
  let hasMeasures = false;
  for (let at = 0; at < count; at++) {
    const [x, y] = [bytes.readDoubleLE(start + 16 * at), bytes.readDoubleLE(start + 16 * at + 8)];
    const z = hasHeights(type) ? bytes.readDoubleLE(heights + 8 * at) : NaN;
    positions.push(isGiven(z) ? [x, y, z] : [x, y]);
    hasMeasures ||= mayHaveMeasures && isMeasure(bytes.readDoubleLE(measures + 8 * at));
  }
  return { positions, hasMeasures };
}

function readIntegers(bytes: Buffer, start: number, count: number): number[] {
  const integers: number[] = [];
  for (let at = 0; at < count; at++) integers.push(bytes.readUInt32LE(start + 4 * at));
  return integers;
}

function asLines(parts: Position[][]): Geometry {
  // GeoJSON has no line of one position.
  const lines = parts.map((part) => (part.length === 1 ? [part[0]!, part[0]!] : part));
  return lines.length === 1
    ? { type: "LineString", coordinates: lines[0]! }
    : { type: "MultiLineString", coordinates: lines };
}

function asSurface(parts: Position[][], kinds: number[]): Geometry {
  const polygons: Position[][][] = [];
  let followsFirstRing = false;
  parts.forEach((part, index) => {
    const kind = kinds[index];
    if (kind === TRIANGLE_STRIP || kind === TRIANGLE_FAN) {
      for (let at = 2; at < part.length; at++) {
        const first = part[kind === TRIANGLE_FAN ? 0 : at - 2]!;
        polygons.push([[first, part[at - 1]!, part[at]!, first]]);
      }
    } else if (part.length > 0) {
      const isHole = kind === INNER_RING || (kind === RING && followsFirstRing);
      if (isHole && polygons.length > 0) polygons.at(-1)!.push(closeRing(part));
      else polygons.push([closeRing(part)]);
    }
    if (kind !== RING) followsFirstRing = kind === FIRST_RING;
  });
  return { type: "MultiPolygon", coordinates: polygons };
}

function readParts(bytes: Buffer, type: number): Shape {
  const partCount = bytes.readUInt32LE(AFTER_BOX);
  const pointCount = bytes.readUInt32LE(AFTER_BOX + 4);
  const lists = readIntegers(bytes, AFTER_BOX + 8, type === PATCHES ? 2 * partCount : partCount);
  const starts = lists.slice(0, partCount);
  if (starts.some((start, at) => start > pointCount || start < (starts[at - 1] ?? 0))) {
    throw new RangeError("The parts of the shape overlap.");
  }

  const firstPosition = AFTER_BOX + 8 + 4 * lists.length;
  const { positions, hasMeasures } = readPositions(bytes, type, firstPosition, pointCount);
  const parts = starts.map((start, at) => positions.slice(start, starts[at + 1]));
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length === 0) return { geometry: null, hasMeasures };
  if (type === PATCHES) return { geometry: asSurface(parts, lists.slice(partCount)), hasMeasures };
  return {
    geometry: type % 10 === LINES ? asLines(filled) : assemblePolygons(filled),
    hasMeasures,
  };
}

/**
 * Reads the content of one record of a .shp file.
 * @throws {RangeError} where the bytes are no shape.
 */
export function readShape(bytes: Buffer): Shape {
  const type = bytes.length === 0 ? NULL_SHAPE : bytes.readInt32LE(0);
  if (!SHAPE_TYPES.has(type)) throw new RangeError(`There is no shape type ${type}.`);
  if (type === NULL_SHAPE) return { geometry: null, hasMeasures: false };
  if (type === PATCHES || type % 10 === LINES || type % 10 === POLYGONS)
    return readParts(bytes, type);
  if (type % 10 !== POINTS) return readPoint(bytes, type);

  const count = bytes.readUInt32LE(AFTER_BOX);
  const { positions, hasMeasures } = readPositions(bytes, type, AFTER_BOX + 4, count);
  return {
    geometry: count > 0 ? { type: "MultiPoint", coordinates: positions } : null,
    hasMeasures,
  };
}
