import type { Caller } from "#shared/api/common.ts";
import { reimportSchema, uploadListSchema, uploadStatusSchema } from "#shared/api/uploads.ts";
import { openWorkbook } from "../access/rules.ts";
import { siteRoute } from "../http/define.ts";
import type { Reply, Route } from "../http/route.ts";
import { approveUpload } from "./approval.ts";
import { uploadUrl } from "./create.ts";
import { listUploads } from "./listing.ts";
import { existingWorkbookOf, requireUpload, type StoredUpload, type Upload } from "./records.ts";
import { reimport } from "./reimport.ts";
import { statusOf } from "./status.ts";

export async function accepted(upload: Upload): Promise<Reply> {
  return { headers: { location: uploadUrl(upload.id) }, json: await statusOf(upload) };
}

async function editableUpload(caller: Caller | null, id: string): Promise<StoredUpload> {
  const upload = await requireUpload(id);
  const workbook = existingWorkbookOf(upload);
  if (workbook) await openWorkbook(caller, workbook, "editor");
  return upload;
}

const approveRoute = siteRoute(
  {
    method: "POST",
    path: "/uploads/{upload}/approve",
    name: "approveUpload",
    summary: "Switch in an import that is waiting",
    access: "editor",
    response: { status: 202, schema: uploadStatusSchema },
  },
  async ({ caller, parameters }) =>
    accepted(await approveUpload(await editableUpload(caller, parameters.upload))),
);

const reimportRoute = siteRoute(
  {
    method: "POST",
    path: "/uploads/{upload}/reimport",
    name: "reimportUpload",
    summary: "Read an upload's original again with other choices, as a new upload",
    access: "editor",
    headers: { "Idempotency-Key": "Makes a repeat of this request give the same upload." },
    body: reimportSchema,
    response: { status: 202, schema: uploadStatusSchema },
  },
  async ({ caller, parameters, body, idempotency }) => {
    const earlier = await editableUpload(caller, parameters.upload);
    return accepted(await reimport(earlier, { ...body, caller: caller!, idempotency }));
  },
);

// The list changes while the workbook's version stays, so that cannot be its ETag.
const listRoute: Route = {
  method: "GET",
  path: "/workbooks/{workbook}/uploads",
  name: "listUploads",
  summary: "The workbook's uploads that are under way, waiting or lately failed",
  access: "editor",
  response: { status: 200, schema: uploadListSchema },
  async run({ caller, parameters }) {
    // To a stranger this is a read first, so that a private workbook looks like a missing one.
    if (!caller) await openWorkbook(caller, parameters.workbook!, "anyone");
    const { state } = await openWorkbook(caller, parameters.workbook!, "editor");
    return { json: { uploads: await listUploads(state.id) } };
  },
};

export const importRoutes = [approveRoute, reimportRoute, listRoute];
