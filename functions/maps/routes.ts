import {
  countriesQuerySchema,
  countriesSchema,
  countryColumnsSchema,
  extentSchema,
  shapeQuerySchema,
  shapeSchema,
  tileQuerySchema,
} from "#shared/api/maps.ts";
import { selectionQuerySchema } from "#shared/api/rows.ts";
import { tileJsonSchema } from "#shared/api/tile-json.ts";
import { readRoute } from "../http/define.ts";
import type { Reply } from "../http/route.ts";
import { Frame } from "../queries/frame.ts";
import { requireSheet } from "../workbooks/state.ts";
import { joinCountries } from "./countries.ts";
import { findCountryColumns } from "./country-columns.ts";
import { extentOf } from "./extent.ts";
import { rowShape } from "./row-shape.ts";
import { surfaceRoutes } from "./surfaces/routes.ts";
import { parseTileAddress } from "./tile-address.ts";
import { describeTiles } from "./tile-json.ts";
import { renderDensityTile, renderTile } from "./tiles.ts";

const TILE_TYPE = "application/vnd.mapbox-vector-tile";
const DENSITY_TYPE = "application/octet-stream";
const EMPTY_TILE = { 204: "No row lies in the tile" };

const tileReply = (body: Uint8Array | undefined, mediaType: string): Reply =>
  body ? { body, headers: { "content-type": mediaType } } : { status: 204 };

const getTile = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/tiles/{z}/{x}/{y}.mvt",
    name: "getTile",
    summary: "A vector tile of the rows, merged where they are dense; 204 where it has none",
    access: "anyone",
    query: tileQuerySchema,
    response: { status: 200, mediaType: TILE_TYPE },
    otherStatuses: EMPTY_TILE,
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) =>
      tileReply(await renderTile(frame, parseTileAddress(parameters), query), TILE_TYPE),
    ),
);

const getTileJson = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/tiles.json",
    name: "getTileJson",
    summary: "A TileJSON document, which tells a map program of a query's tiles",
    access: "anyone",
    query: tileQuerySchema,
    response: { status: 200, schema: tileJsonSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: await describeTiles(frame, query),
    })),
);

const getDensityTile = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/density/{z}/{x}/{y}",
    name: "getDensityTile",
    summary: "The count of rows in each of a tile's 256 by 256 pixels, as varints; 204 for none",
    access: "anyone",
    query: selectionQuerySchema,
    response: { status: 200, mediaType: DENSITY_TYPE },
    otherStatuses: EMPTY_TILE,
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) =>
      tileReply(await renderDensityTile(frame, parseTileAddress(parameters), query), DENSITY_TYPE),
    ),
);

const getExtent = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/extent",
    name: "getExtent",
    summary: "The box round a query's rows, the short way, and how many have a position",
    access: "anyone",
    query: selectionQuerySchema,
    response: { status: 200, schema: extentSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: { ...(await extentOf(frame, query)), version: workbook.version },
    })),
);

const getShape = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/rows/{row}/shape",
    name: "getShape",
    summary: "The boundary, envelope and centroid of a row, or of the country that it names",
    access: "anyone",
    query: shapeQuerySchema,
    response: { status: 200, schema: shapeSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: await rowShape(frame, parameters.row, query.country),
    })),
);

const listCountries = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/countries",
    name: "listCountries",
    summary: "The countries that a column names, with measures, and the values that name none",
    access: "anyone",
    query: countriesQuerySchema,
    response: { status: 200, schema: countriesSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: { ...(await joinCountries(frame, query)), version: workbook.version },
    })),
);

const listCountryColumns = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/country-columns",
    name: "listCountryColumns",
    summary: "The columns that seem to hold country names or codes",
    access: "anyone",
    response: { status: 200, schema: countryColumnsSchema },
  },
  ({ workbook, parameters }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: { columns: await findCountryColumns(frame), version: workbook.version },
    })),
);

export const mapRoutes = [
  getTile,
  getTileJson,
  getDensityTile,
  getExtent,
  getShape,
  listCountries,
  listCountryColumns,
  ...surfaceRoutes,
];
