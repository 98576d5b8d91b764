import type { Caller } from "#shared/api/access.ts";
import { reimportSchema, uploadListSchema, uploadStatusSchema } from "#shared/api/uploads.ts";
import { openWorkbook, requireSiteAccess } from "../access/rules.ts";
import { uploadRoute } from "../http/define.ts";
import type { Reply } from "../http/route.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { approveUpload } from "./approval.ts";
import { uploadUrl } from "./create.ts";
import { listUploads } from "./listing.ts";
import { existingWorkbookOf, type Upload } from "./records.ts";
import { reimport } from "./reimport.ts";
import { statusOf } from "./status.ts";

export async function accepted(upload: Upload): Promise<Reply> {
  return { headers: { location: uploadUrl(upload.id) }, json: await statusOf(upload) };
}

/** An upload outlasts its workbook, and its sender's right to create one. */
async function checkDestination(caller: Caller, upload: Upload): Promise<void> {
  const workbook = existingWorkbookOf(upload);
  if (workbook) await openWorkbook(caller, workbook, "editor");
  else requireSiteAccess(caller, "creator");
}

const approveRoute = uploadRoute(
  {
    method: "POST",
    path: "/uploads/{upload}/approve",
    name: "approveUpload",
    summary: "Switch in an import that is waiting, or accept a file in the drop box",
    access: "editor",
    headers: { "Idempotency-Key": "Keeps a repeat from approving a report that came after it." },
    response: { status: 202, schema: uploadStatusSchema },
  },
  async ({ caller, upload, idempotency }) => {
    await checkDestination(caller!, upload);
    return accepted(await approveUpload(upload, caller!, idempotency?.key));
  },
);

const reimportRoute = uploadRoute(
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
  async ({ caller, upload, body, idempotency }) => {
    await checkDestination(caller!, upload);
    return accepted(await reimport(upload, { ...body, caller: caller!, idempotency }));
  },
);

// The list changes while the workbook's version stays, so that cannot be its ETag.
const listRoute = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/uploads",
    name: "listUploads",
    summary: "The workbook's uploads that are under way, waiting or lately failed",
    access: "editor",
    response: { status: 200, schema: uploadListSchema },
  },
  async ({ workbook }) => ({ json: { uploads: await listUploads(workbook.id) } }),
);

export const importRoutes = [approveRoute, reimportRoute, listRoute];
