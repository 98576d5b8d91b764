import type { Geometry } from "geojson";
import { isGeometry } from "#shared/geometry/validate.ts";
import { readWkt } from "#shared/geometry/wkt.ts";
import { mapPositions } from "../projection/projection.ts";

const WKT_TYPES = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION";
/** PostGIS may put the coordinate system first. */
const WKT_START = new RegExp(String.raw`^\s*(?:SRID=(\d+);\s*)?(${WKT_TYPES}) ?(Z?M?) ?\(`, "i");
const WKT_EMPTY = new RegExp(`^(?:SRID=\\d+;)?(?:${WKT_TYPES})(?: Z?M?)? EMPTY$`, "i");

/** Whether text starts as GeoJSON or WKT does. */
export const startsLikeShape = (text: string): boolean =>
  /^\s*\{/.test(text) || WKT_START.test(text);

export const isEmptyShape = (text: string): boolean => text.length < 40 && WKT_EMPTY.test(text);

/** The EPSG code that a cell of WKT names. */
export const sridOf = (text: string): number | undefined =>
  Number(WKT_START.exec(text)?.[1]) || undefined;

const parseWkt = (text: string) =>
  WKT_START.test(text) ? readWkt(text.replace(/^\s*SRID=\d+;/i, "")) : undefined;

const toOrigin = (position: number[]) => position.map((value) => value * 0);

/** A geometry in GeoJSON or WKT, in whatever coordinate system. */
export function readShape(text: string): Geometry | undefined {
  try {
    const isJson = /^\s*\{/.test(text) && text.includes('"type"');
    const shape = (isJson ? JSON.parse(text) : parseWkt(text)) as Geometry | undefined;
    // With its positions moved into range, only its structure is tested.
    const isSound = shape && (isGeometry(shape) || isGeometry(mapPositions(shape, toOrigin)));
    return isSound ? shape : undefined;
  } catch {
    return undefined;
  }
}
