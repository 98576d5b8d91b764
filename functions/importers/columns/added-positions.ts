import { isGeometry } from "#shared/geometry/validate.ts";
import { readNumber } from "#shared/parsing/numbers.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ImportedColumn } from "../importer.ts";
import { reprojectGeometry } from "../projection/index.ts";
import type { Placement } from "./placement.ts";
import { readAnglePair } from "./position-cell.ts";
import { readShape } from "./shape-cell.ts";

/** Positions in WGS 84, in columns after the file's own, which stay as they are. */
export interface AddedPositions {
  /** A geometry, or a latitude and a longitude. */
  columns: ImportedColumn[];
  cellsFor(row: readonly Cell[]): Cell[];
}

const PAIR: ImportedColumn[] = [
  { name: "Latitude (WGS 84)", type: "number" },
  { name: "Longitude (WGS 84)", type: "number" },
];

/** Leading zeros, as in a grid reference of 091234, make a column of coordinates text. */
function numberIn(cell: Cell | undefined): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  return (readNumber(cell, ".") ?? readNumber(cell, ","))?.value ?? NaN;
}

/** What a placement needs added, if anything. `sources` are the indexes of its columns. */
export function addedPositions(
  { place, system }: Placement,
  sources: number[],
): AddedPositions | undefined {
  const [first, second] = sources as [number, number];
  const textIn = (row: readonly Cell[]) => (typeof row[first] === "string" ? row[first] : "");
  const pairAt = (x = NaN, y = NaN): Cell[] => {
    if (Number.isNaN(x + y)) return [null, null];
    const [longitude = NaN, latitude = NaN] = system?.projection.toWgs84([x, y]) ?? [x, y];
    const isOnEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    return isOnEarth ? [latitude, longitude] : [null, null];
  };

  if (place.kind === "angles") {
    const [x, y] = place.column.positions.isLongitudeFirst ? ([0, 1] as const) : ([1, 0] as const);
    const cellsFor = (row: readonly Cell[]) => {
      const angles = readAnglePair(textIn(row));
      return pairAt(angles?.[x], angles?.[y]);
    };
    return { columns: PAIR, cellsFor };
  }
  if (!system) return undefined;
  if (place.kind === "pair") {
    return {
      columns: PAIR,
      cellsFor: (row) => pairAt(numberIn(row[second]), numberIn(row[first])),
    };
  }
  return {
    columns: [{ name: "Geometry (WGS 84)", type: "geometry" }],
    cellsFor(row) {
      const shape = readShape(textIn(row));
      const moved = shape && reprojectGeometry(shape, system.projection);
      return [isGeometry(moved) ? moved : null];
    },
  };
}
