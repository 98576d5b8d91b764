import {
  aggregateQuerySchema,
  aggregateSchema,
  statisticsSchema,
  valuesQuerySchema,
  valuesSchema,
} from "#shared/api/aggregates.ts";
import { rowPageSchema, rowsQuerySchema, selectionQuerySchema } from "#shared/api/rows.ts";
import { readRoute } from "../http/define.ts";
import { requireColumn, requireSheet } from "../workbooks/state.ts";
import { aggregate, distinctValues, statistics } from "./aggregating.ts";
import { Frame } from "./frame.ts";
import { pageReply } from "./paging.ts";
import { compileSearch } from "./searching.ts";
import { compileQuery } from "./selection.ts";

const listRows = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/rows",
    name: "listRows",
    summary: "A page of rows, filtered and sorted, with the exact total",
    access: "anyone",
    query: rowsQuerySchema,
    response: { status: 200, schema: rowPageSchema },
  },
  ({ workbook, parameters, query }) =>
    pageReply(requireSheet(workbook, parameters.sheet), workbook.version, query),
);

const aggregateRows = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/aggregate",
    name: "aggregateRows",
    summary: "Counts, sums and other measures of groups of rows, ordered by key",
    access: "anyone",
    query: aggregateQuerySchema,
    response: { status: 200, schema: aggregateSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => {
      const answer = await aggregate(frame, compileQuery(frame, query), query);
      return { json: { ...answer, version: workbook.version } };
    }),
);

const listValues = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/columns/{column}/values",
    name: "listColumnValues",
    summary: "A column's distinct values, with their counts",
    access: "anyone",
    query: valuesQuerySchema,
    response: { status: 200, schema: valuesSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => {
      const column = requireColumn(frame.sheet, parameters.column, 404);
      const matching = compileSearch(frame, query.match ?? "", [column]);
      const tests = compileQuery(frame, query).concat(matching ?? []);
      const values = await distinctValues(frame, tests, column, query);
      return { json: { ...values, version: workbook.version } };
    }),
);

const getStatistics = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/columns/{column}/statistics",
    name: "getColumnStatistics",
    summary: "A column's counts, range, sum, mean and median",
    access: "anyone",
    query: selectionQuerySchema,
    response: { status: 200, schema: statisticsSchema },
  },
  ({ workbook, parameters, query }) =>
    Frame.query(requireSheet(workbook, parameters.sheet), async (frame) => {
      const column = requireColumn(frame.sheet, parameters.column, 404);
      const figures = await statistics(frame, compileQuery(frame, query), column);
      return { json: { ...figures, version: workbook.version } };
    }),
);

export const queryRoutes = [listRows, aggregateRows, listValues, getStatistics];
