import {
  domainQuerySchema,
  domainSchema,
  pointsQuerySchema,
  pointsSchema,
  seriesQuerySchema,
  seriesSchema,
} from "#shared/api/charts.ts";
import { readRoute } from "../http/define.ts";
import { Frame } from "../queries/frame.ts";
import { requireColumn, requireSheet } from "../workbooks/state.ts";
import { columnDomain } from "./domain.ts";
import { chartPoints } from "./points.ts";
import { chartSeries } from "./series.ts";

const getDomain = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/columns/{column}/domain",
    name: "getColumnDomain",
    summary: "What a size or colour scale needs to know of a column",
    access: "anyone",
    query: domainQuerySchema,
    response: { status: 200, schema: domainSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => {
      const column = requireColumn(frame.sheet, parameters.column, 404);
      return { json: { ...(await columnDomain(frame, column, query)), version: workbook.version } };
    }),
);

const getSeries = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/series",
    name: "getSeries",
    summary: "Measures by category, bin or period, in no more groups than a chart can show",
    access: "anyone",
    query: seriesQuerySchema,
    response: { status: 200, schema: seriesSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: { ...(await chartSeries(frame, query)), version: workbook.version },
    })),
);

const getPoints = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/points",
    name: "getPoints",
    summary: "Rows as points of a scatter, thinned to a limit without losing outliers",
    access: "anyone",
    query: pointsQuerySchema,
    response: { status: 200, schema: pointsSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => ({
      json: { ...(await chartPoints(frame, query)), version: workbook.version },
    })),
);

export const chartRoutes = [getDomain, getSeries, getPoints];
