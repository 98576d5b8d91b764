// What surfaces and contours have in common.
import type { ContoursQuery, Extent, MeshQuery } from "../../api/maps.ts";
import type { SelectionQuery } from "../../api/rows.ts";
import type { Column, Sheet } from "../../api/sheets.ts";
import type { ContourLayer, SurfaceLayer } from "../../api/views/map-fields.ts";
import { Problem } from "../../problem.ts";
import { isNumberType } from "../../values/scalars.ts";
import { requireColumn } from "../columns.ts";
import type { LayerNotice } from "../notice.ts";
import { LAST_LATITUDE } from "../view-bounds.ts";

export type MeshLayer = SurfaceLayer | ContourLayer;

export const SURFACE_SCALE = { type: "linear", palette: "viridis" } as const;
export const CONTOUR_SCALE = { type: "linear", palette: "ember" } as const;
export const DEFAULT_LINE_WIDTH = 1.25;

/** The number columns, with those that place the rows last. */
export function valueColumns({ columns, geometry }: Sheet): Column[] {
  const placing: unknown[] = Object.values(geometry ?? {});
  return columns
    .filter(({ type }) => isNumberType(type))
    .sort((a, b) => Number(placing.includes(a.id)) - Number(placing.includes(b.id)));
}

export function suggestMesh<Kind extends MeshLayer["kind"]>(kind: Kind, sheet: Sheet) {
  if (!sheet.geometry) return "The sheet has no positions.";
  const columns = valueColumns(sheet);
  const column = columns.find(({ id }) => !/(^|_)(id|fid|objectid)$/.test(id)) ?? columns[0];
  return column
    ? { kind, sheet: sheet.id, value: column.id }
    : "The sheet has no column of numbers.";
}

export function valueColumn({ value }: MeshLayer, sheet: Sheet): Column {
  if (value !== undefined) return requireColumn(sheet.columns, value);
  throw new Problem(422, "no-value-column", "Choose its column of values in the settings.");
}

export function meshQuery(layer: MeshLayer, sheet: Sheet, selection: SelectionQuery): MeshQuery {
  const { triangles, maxEdge } = layer;
  const supplied = typeof triangles === "object" ? triangles : undefined;
  return {
    ...selection,
    value: valueColumn(layer, sheet).id,
    triangles: triangles === "delaunay" ? "_delaunay" : supplied?.sheet,
    firstVertex: supplied?.firstVertex,
    maxEdge,
  };
}

export const contoursQuery = (
  layer: ContourLayer,
  sheet: Sheet,
  selection: SelectionQuery,
): ContoursQuery => ({
  ...meshQuery(layer, sheet, selection),
  levels: layer.levels?.join(),
  count: layer.levelCount,
});

export function polarNotices({ bbox }: Pick<Extent, "bbox">): LayerNotice[] {
  const isCut = bbox !== null && Math.max(-bbox[1], bbox[3]) > LAST_LATITUDE;
  return isCut ? [{ text: "The map ends at 85°, so what lies nearer a pole is cut off." }] : [];
}
