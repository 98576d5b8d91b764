import { chartLimits, type Points, type PointsQuery } from "#shared/api/charts.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumberType, isScalarType } from "#shared/values/scalars.ts";
import type { Frame } from "../queries/frame.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { scalarsOf, unsuitable } from "./scalars.ts";
import { thin } from "./thinning.ts";

function listedColumns(frame: Frame, query: PointsQuery, parameter: "y" | "select") {
  const ids = (query[parameter] ?? "").split(",").flatMap((id) => id.trim() || []);
  if (ids.length > chartLimits.series || (parameter === "y" && ids.length === 0)) {
    const detail = `${parameter}: List 1 to ${chartLimits.series} columns.`;
    throw new Problem(400, "invalid-parameter", detail, { path: parameter });
  }
  const columns = ids.map((id) => frame.column(id));
  const shapes = columns.find(({ type }) => type === "geometry");
  if (shapes) throw unsuitable(shapes, "a chart cannot show shapes");
  return columns;
}

/** The selected rows that have a place within the bounds, and counts of those that have none. */
function placeRows(selected: Uint8Array, xs: Float64Array, ys: Float64Array, query: PointsQuery) {
  const { xMin = -Infinity, xMax = Infinity, yMin = -Infinity, yMax = Infinity } = query;
  const isLogX = query.xScale === "log";
  const isLogY = query.yScale === "log";
  const mask = new Uint8Array(selected.length);
  let total = 0;
  let empty = 0;
  let notPositive = 0;
  for (let position = 0; position < selected.length; position++) {
    if (selected[position] === 0) continue;
    const x = xs[position]!;
    const y = ys[position]!;
    if (Number.isNaN(x) || Number.isNaN(y)) empty++;
    else if ((isLogX && x <= 0) || (isLogY && y <= 0)) notPositive++;
    else if (x >= xMin && x <= xMax && y >= yMin && y <= yMax) total += mask[position] = 1;
  }
  return { mask, total, empty, notPositive, xs, ys, isLogX, isLogY };
}

async function rowsAt(frame: Frame, positions: Uint32Array, columns: ColumnState[]) {
  const rows = Array.from(positions, (position): { _id: number; [column: string]: Cell } => ({
    _id: frame.idAt(position),
  }));
  for (const column of new Set(columns)) {
    const cells = await frame.cellsAt(column, positions);
    rows.forEach((row, index) => (row[column.id] = cells[index]!));
  }
  return rows;
}

export async function chartPoints(frame: Frame, query: PointsQuery): Promise<Points> {
  const x = frame.column(query.x);
  const yColumns = listedColumns(frame, query, "y");
  const size = query.size ? [frame.column(query.size)] : [];
  const further = listedColumns(frame, query, "select");

  const isBounded = (query.xMin ?? query.xMax) !== undefined;
  for (const column of [...yColumns, ...size, ...(isBounded ? [x] : [])]) {
    if (!isScalarType(column.type)) throw unsuitable(column, "this needs numbers or times");
  }
  const logarithmic = [query.xScale === "log" ? [x] : [], query.yScale === "log" ? yColumns : []];
  for (const column of logarithmic.flat()) {
    if (!isNumberType(column.type)) throw unsuitable(column, "a logarithmic scale needs numbers");
  }

  const { mask } = await selectRows(frame, compileQuery(frame, query));
  const xs = await scalarsOf(frame, x);
  const sizes = size[0] && (await scalarsOf(frame, size[0]));
  const series: Points["series"] = [];
  for (const y of yColumns) {
    const cloud = placeRows(mask, xs, await scalarsOf(frame, y), query);
    const positions = thin({ ...cloud, sizes }, Math.floor(query.limit / yColumns.length));
    const rows = await rowsAt(frame, positions, [x, y, ...size, ...further]);
    series.push({ rows, total: cloud.total, empty: cloud.empty, notPositive: cloud.notPositive });
  }
  return { series };
}
