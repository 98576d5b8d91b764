import type { Geometry } from "geojson";
import type { Shape } from "#shared/api/maps.ts";
import { partsOf } from "#shared/geometry/parts.ts";
import { mainPlacementOf, placementOf } from "#shared/geometry/placement.ts";
import { isGeometry } from "#shared/geometry/validate.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { Frame } from "../queries/frame.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { rowNotFound } from "../sheets/stored-rows.ts";
import { loadAtlas } from "./atlas.ts";
import { requireCountryColumn } from "./countries.ts";

async function requirePosition(frame: Frame, id: string): Promise<number> {
  const position = /^\d+$/.test(id) ? frame.positionOf(Number(id)) : -1;
  if ((await frame.live())[position] === 1) return position;
  throw rowNotFound(frame.sheet, id);
}

async function countryBoundary(frame: Frame, position: number, columnId: string) {
  const [cell = null] = await frame.cellsAt(requireCountryColumn(frame, columnId), [position]);
  const atlas = await loadAtlas();
  const country = atlas.match(cell);
  if (country) return atlas.shapeOf(country).boundary;
  const found = cell === null ? "is empty" : `is ${quote(cell)}, which names no known country`;
  const detail = `This row's ${quote(columnId)} ${found}. Give a country's name or ISO code.`;
  throw new Problem(404, "no-shape", detail);
}

async function ownBoundary(frame: Frame, position: number): Promise<Geometry> {
  const columns = requirePlacingColumns(frame.sheet);
  const cells = await Promise.all(columns.map((column) => frame.cellsAt(column, [position])));
  const [first, second] = cells.flat();
  const boundary = cells.length === 1 ? first : { type: "Point", coordinates: [second, first] };
  if (isGeometry(boundary) && partsOf(boundary).length > 0) return boundary;
  const names = columns.map(({ name }) => quote(name)).join(" and ");
  throw new Problem(404, "no-shape", `This row has no position. Fill in its ${names}.`);
}

/** The shape of a row, or of the country that it names in a column. */
export async function rowShape(frame: Frame, id: string, countryColumn?: string): Promise<Shape> {
  const position = await requirePosition(frame, id);
  const boundary = await (countryColumn
    ? countryBoundary(frame, position, countryColumn)
    : ownBoundary(frame, position));
  const parts = partsOf(boundary);
  const { envelope, centroid } = mainPlacementOf(parts);
  return { ...placementOf(parts), boundary, main: { envelope, centroid } };
}
