import type { TileQuery } from "#shared/api/maps.ts";
import type { TileJson } from "#shared/api/tile-json.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { xmlAttribute } from "../exports/xml-text.ts";
import { apiUrl } from "../http/urls.ts";
import type { Frame } from "../queries/frame.ts";
import { frameBounds, requirePlacingColumns } from "../queries/placing.ts";
import { compileQuery } from "../queries/selection.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { MAX_ZOOM } from "./tile-address.ts";
import { selectedColumns } from "./tiles.ts";
import { LAYER_NAME } from "./vector-tile.ts";

const fieldType = ({ type }: ColumnState): string =>
  isNumberType(type) ? "Number" : type === "boolean" ? "Boolean" : "String";

/** TileJSON 3.0 for the tiles of a query. A fault in the query shows here, and not in each tile. */
export async function describeTiles(frame: Frame, query: TileQuery): Promise<TileJson> {
  const { workbook, sheet } = frame;
  requirePlacingColumns(sheet);
  compileQuery(frame, query);
  const fields = Object.fromEntries(
    selectedColumns(frame, query.select).map((column) => [column.id, fieldType(column)]),
  );
  const tiles = apiUrl("workbooks", workbook.id, "sheets", sheet.id, "tiles");
  const search = new URLSearchParams(query).toString();

  const box = await frameBounds(frame);
  return {
    tilejson: "3.0.0",
    name: sheet.name,
    tiles: [`${tiles}/{z}/{x}/{y}.mvt${search && `?${search}`}`],
    vector_layers: [{ id: LAYER_NAME, fields: { _id: "Number", _count: "Number", ...fields } }],
    minzoom: 0,
    maxzoom: MAX_ZOOM,
    // TileJSON's bounds cannot cross the antimeridian.
    bounds: box && box[0] > box[2] ? [-180, box[1], 180, box[3]] : (box ?? undefined),
    // Clients show it as HTML.
    attribution: workbook.publisher ? xmlAttribute(workbook.publisher) : undefined,
  };
}
