import { selectionQuerySchema } from "#shared/api/rows.ts";
import { readRoute } from "../http/define.ts";
import { Frame } from "../queries/frame.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { requireSheet } from "../workbooks/state.ts";
import { parseTileAddress, renderTile } from "./tiles.ts";

const TILE_TYPE = "application/vnd.mapbox-vector-tile";

const getTile = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/tiles/{z}/{x}/{y}.mvt",
    name: "getTile",
    summary: "A vector tile of the rows, merged where they are dense; 204 where it has none",
    access: "anyone",
    query: selectionQuerySchema,
    response: { status: 200, mediaType: TILE_TYPE },
  },
  ({ workbook, parameters, query }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const address = parseTileAddress(parameters);
    requirePlacingColumns(sheet);
    return Frame.query(sheet, async (frame) => {
      const { mask } = await selectRows(frame, compileQuery(frame, query));
      const body = await renderTile(frame, mask, address);
      return body ? { body, headers: { "content-type": TILE_TYPE } } : { status: 204 };
    });
  },
);

export const mapRoutes = [getTile];
