import { z } from "zod";
import { reportDefinitionSchema, type ReportDefinition } from "#shared/api/reports/definition.ts";
import {
  PARAMETER_PREFIX,
  renderQuerySchema,
  type RenderQuery,
} from "#shared/api/reports/requests.ts";
import { exportReply, LONG_WORK } from "../exports/replies.ts";
import { siteRoute } from "../http/define.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { apiUrl } from "../http/urls.ts";
import { checkReferences } from "../views/missing.ts";
import { reportTime, type ReportRequest } from "./export.ts";
import { scheduleRoutes } from "./schedules/routes.ts";

function requestOf(query: RenderQuery, subject: ReportRequest["subject"]): ReportRequest {
  const { format, preview, culture, timeZone, paper, orientation } = query;
  const parameters = Object.entries(query)
    .filter(([key]) => key.startsWith(PARAMETER_PREFIX))
    .map(([key, value]) => [key.slice(PARAMETER_PREFIX.length), String(value)] as const);
  return {
    kind: "report",
    subject,
    format,
    preview,
    culture,
    timeZone,
    paper,
    orientation,
    parameters: Object.fromEntries(parameters),
    time: reportTime(),
  };
}

/** A file is named before its fields are filled in. */
const titleOf = ({ properties }: ReportDefinition): string =>
  properties?.title?.replace(/\$\{[^}]*\}/g, "").trim() || "Report";

const rendering = {
  access: "anyone",
  heavy: true,
  query: renderQuerySchema,
  response: { status: 200, mediaType: "*/*" },
} as const;

const renderView = unversionedRoute(
  {
    ...rendering,
    method: "GET",
    path: "/workbooks/{workbook}/views/{view}/render",
    name: "renderView",
    summary: `A saved view as PDF or XPS, with parameters as param.NAME. ${LONG_WORK}`,
  },
  (context) => {
    const { query, parameters } = context;
    return exportReply(context, requestOf(query, { view: parameters.view }), query.redirect);
  },
);

const renderReport = unversionedRoute(
  {
    ...rendering,
    method: "POST",
    path: "/workbooks/{workbook}/reports",
    name: "renderReport",
    summary: `A report definition as PDF or XPS; it changes nothing. ${LONG_WORK}`,
    body: reportDefinitionSchema,
  },
  (context) => {
    const { workbook, query, body } = context;
    checkReferences(workbook, { kind: "report", definition: body }, undefined, []);
    const request = { ...requestOf(query, { title: titleOf(body) }), body };
    return exportReply(context, request, query.redirect);
  },
);

const getReportSchema = siteRoute(
  {
    method: "GET",
    path: "/reports/schema.json",
    name: "getReportSchema",
    summary: "The JSON Schema of a report definition",
    access: "anyone",
    response: { status: 200, mediaType: "application/schema+json" },
  },
  () => ({
    headers: { "content-type": "application/schema+json" },
    json: {
      ...z.toJSONSchema(reportDefinitionSchema, { io: "input" }),
      $id: apiUrl("reports", "schema.json"),
    },
  }),
);

export const reportRoutes = [renderView, renderReport, getReportSchema, ...scheduleRoutes];
