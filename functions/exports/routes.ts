import {
  exportLinkSchema,
  exportPollSchema,
  sheetExportSchema,
  workbookExportSchema,
} from "#shared/api/exports.ts";
import { Problem } from "#shared/problem.ts";
import { requireRole } from "../access/roles.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { reportTime } from "../reports/export.ts";
import { kindOf } from "./kinds.ts";
import { exportReply, jobReply, LONG_WORK } from "./replies.ts";
import { findJob, maySee } from "./requests.ts";

const exportSheet = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/sheets/{sheet}/export",
    name: "exportSheet",
    summary: `A query's rows as a file. ${LONG_WORK}`,
    access: "anyone",
    heavy: true,
    query: sheetExportSchema,
    response: { status: 200, mediaType: "*/*" },
  },
  (context) => {
    const { sheet } = context.parameters;
    const { format, redirect, culture, timeZone, paper, orientation, ...query } = context.query;
    if (format !== "pdf" && format !== "xps") {
      return exportReply(context, { kind: "rows", sheet, query: { ...query, format } }, redirect);
    }
    const printing = { format, culture, timeZone, paper, orientation, time: reportTime() };
    const subject = { sheet, query };
    return exportReply(context, { kind: "report", subject, parameters: {}, ...printing }, redirect);
  },
);

const exportWorkbook = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/export",
    name: "exportWorkbook",
    summary: `Every sheet in one Excel file. ${LONG_WORK}`,
    access: "anyone",
    heavy: true,
    query: workbookExportSchema,
    response: { status: 200, mediaType: "*/*" },
  },
  (context) => {
    const { redirect, ...query } = context.query;
    return exportReply(context, { kind: "rows", query }, redirect);
  },
);

const getExport = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/exports/{export}",
    name: "getExport",
    summary:
      "A large export or report: 202 with its progress, then a redirect to the file or its address",
    access: "anyone",
    query: exportPollSchema,
    response: { status: 200, schema: exportLinkSchema },
  },
  async (context) => {
    const { workbook, role, parameters, query } = context;
    const job = await findJob({ partition: workbook.id, key: parameters.export });
    if (job && maySee(context, job)) {
      requireRole(role, kindOf(job.request).access);
      return jobReply(workbook, parameters.export, job, query.redirect);
    }
    const detail = "There is no such export, or it is more than an hour old. Ask for it again.";
    throw new Problem(404, "export-not-found", detail);
  },
);

export const exportRoutes = [exportSheet, exportWorkbook, getExport];
