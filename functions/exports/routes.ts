import {
  exportLinkSchema,
  exportPollSchema,
  sheetExportSchema,
  workbookExportSchema,
  type ExportLink,
  type ExportProgress,
} from "#shared/api/exports.ts";
import { Problem } from "#shared/problem.ts";
import { isFresh, versionTag } from "../http/caching.ts";
import type { Reply, RouteContext } from "../http/route.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { apiUrl } from "../http/urls.ts";
import { contentDisposition, downloadUrl } from "../storage/download-links.ts";
import type { Snapshot } from "../workbooks/load.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { describeFile, openFile, type ExportFile, type ExportRequest } from "./file.ts";
import type { ExportJob } from "./records.ts";
import { findJob, jobKey, startJob } from "./requests.ts";

// A response is held in memory whole, so past either of these an export is long work.
const SMALL_CELLS = 200_000;
const SMALL_BYTES = 8 * 1024 * 1024;

const LONG_WORK = "A large one answers 202, with a Location to poll";

/** A few cells can be many bytes, which shows only once they are written. */
async function bytesIfSmall(file: ExportFile): Promise<Uint8Array | undefined> {
  if (file.cellCount > SMALL_CELLS) return undefined;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of file.bytes()) {
    size += piece.length;
    if (size > SMALL_BYTES) return undefined;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

async function jobReply(
  workbook: WorkbookState,
  id: string,
  job: ExportJob,
  redirect: boolean,
): Promise<Reply> {
  // From the newest state, so that the export of a sheet goes when the sheet does.
  const download = describeFile(workbook, job);
  if (job.problem) {
    const { status, code, detail, extra } = job.problem;
    throw new Problem(status, code, detail, extra);
  }
  if (job.state === "running") {
    const address = apiUrl("workbooks", workbook.id, "exports", id);
    const location = redirect ? address : `${address}?redirect=false`;
    const json: ExportProgress = { progress: job.progress };
    return { status: 202, headers: { location, "retry-after": "1" }, json };
  }
  const url = await downloadUrl("exports", job.blob!, download);
  return redirect
    ? { status: 302, headers: { location: url } }
    : { status: 200, json: { url } satisfies ExportLink };
}

async function exportReply(
  { snapshot, request: http }: Pick<RouteContext, "request"> & { snapshot: Snapshot },
  request: ExportRequest,
  redirect: boolean,
): Promise<Reply> {
  const { state: workbook } = snapshot;
  const etag = versionTag(workbook.version);
  if (isFresh(http, etag)) return { status: 304, headers: { etag } };

  const key = jobKey(snapshot, request);
  const shared = await findJob(key);
  // A refusal would only be repeated, but a failure of ours is worth another try.
  if (shared && (shared.problem?.status ?? 0) < 500) {
    return jobReply(workbook, key.key, shared, redirect);
  }

  const body = await bytesIfSmall(await openFile(workbook, request));
  if (!body) {
    return jobReply(workbook, key.key, await startJob(key, request, workbook.version), redirect);
  }
  const { filename, mediaType, disposition } = describeFile(workbook, request);
  const named = contentDisposition(disposition, filename);
  return { body, headers: { etag, "content-type": mediaType, "content-disposition": named } };
}

const exportSheet = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/sheets/{sheet}/export",
    name: "exportSheet",
    summary: `A query's rows as a file. ${LONG_WORK}`,
    access: "anyone",
    query: sheetExportSchema,
    response: { status: 200, mediaType: "*/*" },
  },
  (context) => {
    const { redirect, ...query } = context.query;
    return exportReply(context, { sheet: context.parameters.sheet, query }, redirect);
  },
);

const exportWorkbook = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/export",
    name: "exportWorkbook",
    summary: `Every sheet in one Excel file. ${LONG_WORK}`,
    access: "anyone",
    query: workbookExportSchema,
    response: { status: 200, mediaType: "*/*" },
  },
  (context) => {
    const { redirect, ...query } = context.query;
    return exportReply(context, { query }, redirect);
  },
);

const getExport = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/exports/{export}",
    name: "getExport",
    summary: "A large export: 202 with its progress, then a redirect to the file or its address",
    access: "anyone",
    query: exportPollSchema,
    response: { status: 200, schema: exportLinkSchema },
  },
  async ({ snapshot: { state: workbook }, parameters, query }) => {
    const job = await findJob({ partition: workbook.id, key: parameters.export });
    if (job) return jobReply(workbook, parameters.export, job, query.redirect);
    const detail = "There is no such export, or it is more than an hour old. Ask for it again.";
    throw new Problem(404, "export-not-found", detail);
  },
);

export const exportRoutes = [exportSheet, exportWorkbook, getExport];
