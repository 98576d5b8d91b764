import type { Geometry } from "geojson";
import type { MeshQuery } from "#shared/api/maps.ts";
import { Bounds } from "#shared/geometry/bounds.ts";
import { anchorOf } from "#shared/geometry/shapes.ts";
import { Problem } from "#shared/problem.ts";
import type { Points } from "#shared/surfaces/triangulate.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { formatCount } from "#shared/wording.ts";
import { cellAt } from "../../bases/segment.ts";
import type { Frame } from "../../queries/frame.ts";
import { envelopes, requirePlacingColumns } from "../../queries/placing.ts";
import { compileQuery, selectRows } from "../../queries/selection.ts";
import { columnValues, requireColumnOf } from "../column-values.ts";
import { hasExtent } from "../index-builder.ts";

export const MOST_POINTS = 1_000_000;

export interface RowPoints extends Points {
  /** Each point's position in the frame, ascending. */
  rows: Uint32Array;
}

const tooManyPoints = () =>
  new Problem(
    422,
    "too-many-points",
    `A surface takes at most ${formatCount(MOST_POINTS)} points. Filter the rows.`,
  );

/** Where the points lie on both sides of the antimeridian, runs their longitudes on past 180. */
function unroll(positions: Float64Array): void {
  const bounds = new Bounds();
  for (let at = 0; at < positions.length; at += 2) bounds.add(positions[at]!, 0, positions[at]!, 0);
  const [west = 0, , east = 0] = bounds.box ?? [];
  if (west <= east) return;
  for (let at = 0; at < positions.length; at += 2) {
    if (positions[at]! < west) positions[at]! += 360;
  }
}

/** A query's rows that have a position and a value. A shape stands at its main centroid. */
export async function readPoints(frame: Frame, query: MeshQuery): Promise<RowPoints> {
  const [placing] = requirePlacingColumns(frame.sheet);
  const column = requireColumnOf(frame, query.value, isNumberType, "A surface needs numbers.");
  const { mask, total } = await selectRows(frame, compileQuery(frame, query));
  const cells = await columnValues(frame, column);
  const places = await frame.eachGroup((group) => envelopes(frame, group));

  const capacity = Math.min(total, MOST_POINTS);
  const rows = new Uint32Array(capacity);
  const positions = new Float64Array(2 * capacity);
  let count = 0;
  for (const group of frame.groups) {
    const sides = places[group.index]!;
    const shapes = placing!.type === "geometry" ? await frame.segment(placing!, group) : undefined;
    for (let row = 0, position = group.start; row < group.length; row++, position++) {
      if (mask[position] === 0 || Number.isNaN(cells[position]! + sides[0][row]!)) continue;
      if (count === capacity) throw tooManyPoints();
      const anchor = hasExtent(sides, row) ? anchorOf(cellAt(shapes!, row) as Geometry) : null;
      positions[2 * count] = anchor?.[0] ?? sides[0][row]!;
      positions[2 * count + 1] = anchor?.[1] ?? sides[1][row]!;
      rows[count++] = position;
    }
  }
  const found = { rows: rows.subarray(0, count), positions: positions.subarray(0, 2 * count) };
  unroll(found.positions);
  return { ...found, values: new Float64Array(count).map((_, point) => cells[rows[point]!]!) };
}
