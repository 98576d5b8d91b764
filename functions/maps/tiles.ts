import type { TileQuery } from "#shared/api/maps.ts";
import type { SelectionQuery } from "#shared/api/rows.ts";
import { DENSITY_PIXELS, packCounts } from "#shared/geometry/density-tile.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged, isNumberType, isTimeType } from "#shared/values/scalars.ts";
import type { Frame } from "../queries/frame.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { columnValues, requireColumnOf } from "./column-values.ts";
import { sheetIndex } from "./sheet-index.ts";
import { EXTENT, type TileAddress } from "./tile-address.ts";
import { findPoints, TilePoints, type PointSink } from "./tile-points.ts";
import { findShapes } from "./tile-shapes.ts";
import { encodeTile, type Property } from "./vector-tile.ts";

const MOST_COLUMNS = 32;
const LONGEST_TEXT = 1_000;

/** A map asks for dozens of tiles at once, which share the work of one filter. */
async function chosenRows(frame: Frame, query: SelectionQuery): Promise<Uint8Array> {
  const tests = compileQuery(frame, query);
  if (tests.length === 0) return frame.live();
  const { id, version, isAbridged } = frame.workbook;
  const key = [
    id,
    version,
    isAbridged,
    frame.sheet.id,
    frame.base.id,
    query.filter,
    query.q,
    query.bbox,
  ];
  return memory().cached(
    `chosen/${JSON.stringify(key)}`,
    async () => (await selectRows(frame, tests)).mask,
    ({ length }) => length,
  );
}

export function selectedColumns(frame: Frame, select = ""): ColumnState[] {
  const ids = new Set(select.split(",").flatMap((id) => id.trim() || []));
  ids.delete("_id");
  if (ids.size > MOST_COLUMNS) {
    const detail = `A tile carries at most ${MOST_COLUMNS} columns. Select fewer.`;
    throw new Problem(400, "too-many-columns", detail);
  }
  const cure = "A feature cannot carry one as a property, so leave it out of select.";
  return [...ids].map((id) => requireColumnOf(frame, id, (type) => type !== "geometry", cure));
}

function propertyOf(cell: Cell, { type }: ColumnState): Property | undefined {
  if (typeof cell === "object" || isFlagged(cell, type)) return undefined;
  const isLong = typeof cell === "string" && cell.length > LONGEST_TEXT;
  return isLong ? `${cell.slice(0, LONGEST_TEXT).toWellFormed()}…` : cell;
}

function prioritiesOf(frame: Frame, top?: string): Promise<Float64Array> | undefined {
  if (!top) return undefined;
  const cure = "Give top a column of numbers, dates or times.";
  const column = requireColumnOf(
    frame,
    top,
    (type) => isNumberType(type) || isTimeType(type),
    cure,
  );
  return columnValues(frame, column);
}

/** A Mapbox vector tile of a query's rows, or nothing where it would be empty. */
export async function renderTile(frame: Frame, tile: TileAddress, query: TileQuery) {
  const columns = selectedColumns(frame, query.select);
  const [priorities, mask, parts] = await Promise.all([
    prioritiesOf(frame, query.top),
    chosenRows(frame, query),
    sheetIndex(frame),
  ]);
  const hasOutlines = query.shapes !== "centroids";
  const points = new TilePoints(priorities);
  for (const part of parts) findPoints(part, mask, tile, hasOutlines, points);
  const shapes = hasOutlines ? await findShapes(frame, parts, mask, tile, points) : [];
  const features = shapes.concat(points.features());
  if (features.length === 0) return undefined;

  const positions = features.map(({ position }) => position);
  const cells = await Promise.all(columns.map((column) => frame.cellsAt(column, positions)));
  const keys = ["_id", "_count", "_tiny", ...columns.map(({ id }) => id)];
  return encodeTile(features, keys, ({ position, count, isTiny }, index) => [
    frame.idAt(position),
    count,
    isTiny === true || undefined,
    ...columns.map((column, which) => propertyOf(cells[which]![index]!, column)),
  ]);
}

class PixelCounts implements PointSink {
  readonly counts = new Uint32Array(DENSITY_PIXELS ** 2);
  isEmpty = true;

  add(_position: number, x: number, y: number): void {
    const scale = DENSITY_PIXELS / EXTENT;
    this.counts[Math.floor(y * scale) * DENSITY_PIXELS + Math.floor(x * scale)]!++;
    this.isEmpty = false;
  }
}

/** How many of a query's rows lie in each pixel of a tile, or nothing where none does. */
export async function renderDensityTile(frame: Frame, tile: TileAddress, query: SelectionQuery) {
  const [mask, parts] = await Promise.all([chosenRows(frame, query), sheetIndex(frame)]);
  const pixels = new PixelCounts();
  for (const part of parts) findPoints(part, mask, tile, false, pixels);
  return pixels.isEmpty ? undefined : packCounts(pixels.counts);
}
