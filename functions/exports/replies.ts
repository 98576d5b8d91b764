import type { HttpRequest } from "@azure/functions";
import type { ExportLink, ExportProgress } from "#shared/api/exports.ts";
import type { ReportFacts } from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { isFresh, workbookTag } from "../http/caching.ts";
import type { WorkbookContext } from "../http/define.ts";
import type { Reply } from "../http/route.ts";
import { apiUrl } from "../http/urls.ts";
import { contentDisposition, downloadUrl } from "../storage/download-links.ts";
import type { Snapshot } from "../workbooks/load.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { kindOf, type ExportRequest } from "./kinds.ts";
import type { ExportJob } from "./records.ts";
import { findJob, jobKey, startJob } from "./requests.ts";

export const LONG_WORK = "A large one answers 202, with a Location to poll";

/** Proxies refuse long headers. */
const WARNINGS_BYTES = 3_500;

function factHeaders(facts: ReportFacts | undefined): Record<string, string> {
  if (!facts) return {};
  const encodings = facts.warnings.map((_, last) =>
    encodeURIComponent(JSON.stringify(facts.warnings.slice(0, last + 1))),
  );
  const warnings = encodings.findLast(({ length }) => length <= WARNINGS_BYTES) ?? encodings[0];
  return {
    "x-report-pages": String(facts.pages),
    ...(warnings && { "x-report-warnings": warnings }),
  };
}

export async function jobReply(
  workbook: WorkbookState,
  id: string,
  job: ExportJob,
  redirect: boolean,
): Promise<Reply> {
  // From the newest state, so that the export of a sheet goes when the sheet does.
  const download = kindOf(job.request).describe(workbook, job.request);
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
  const headers = factHeaders(job.facts);
  return redirect
    ? { status: 302, headers: { ...headers, location: url } }
    : { status: 200, headers, json: { url, ...job.facts } satisfies ExportLink };
}

/** A small file itself, or else the state of the job that makes it. */
export async function exportReply(
  context: WorkbookContext & { snapshot: Snapshot; request: HttpRequest },
  request: ExportRequest,
  redirect: boolean,
): Promise<Reply> {
  const { workbook } = context;
  const tag = workbookTag(context);
  // The tag names a version and an audience. What depends on the time says so in its request.
  const etag = "time" in request ? tag.replace(/"$/, `-${String(request.time)}"`) : tag;
  const tagged: Record<string, string> = request.body === undefined ? { etag } : {};
  if (tagged.etag && isFresh(context.request, etag)) return { status: 304, headers: tagged };

  const key = jobKey(context, request);
  const shared = await findJob(key);
  // A refusal would only be repeated, but a failure of ours is worth another try.
  if (shared && (shared.problem?.status ?? 0) < 500) {
    return jobReply(workbook, key.key, shared, redirect);
  }

  const kind = kindOf(request);
  const file = await kind.makeIfSmall(workbook, request);
  if (!file) return jobReply(workbook, key.key, await startJob(key, request, context), redirect);

  const { filename, mediaType, disposition } = kind.describe(workbook, request);
  const headers = {
    ...tagged,
    ...factHeaders(file.facts),
    "content-type": mediaType,
    "content-disposition": contentDisposition(disposition, filename),
  };
  return { body: file.bytes, headers };
}
