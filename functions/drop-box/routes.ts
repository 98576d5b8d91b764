import {
  arrivalListSchema,
  dropBoxAnswerSchema,
  dropBoxSettingsSchema,
  type DropBoxAnswer,
  type DropBoxSettings,
} from "#shared/api/drop-box.ts";
import { uploadStatusSchema } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { uploadRoute } from "../http/define.ts";
import type { Route } from "../http/route.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { siteUrl } from "../http/urls.ts";
import { downloadUrl } from "../storage/download-links.ts";
import { previewUpload } from "../uploads/approval.ts";
import { accepted } from "../uploads/import-routes.ts";
import { keepsOriginal } from "../uploads/lifetimes.ts";
import { checkExtension, maxUploadBytes } from "../uploads/limits.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { closeDropBox, listArrivals } from "./arrivals.ts";
import { readDropBox, saveDropBox, type StoredDropBox } from "./records.ts";
import { senderRoutes } from "./sender-routes.ts";
import { forgetSenders } from "./tally.ts";

const PATH = "/workbooks/{workbook}/drop-box";

function answerOf(box: StoredDropBox | undefined): DropBoxAnswer {
  if (!box) return { dropBox: null };
  const { id, title, message, maxBytes, extensions, filesPerHour, maxWaiting, sheet, mode } = box;
  const limits = { maxBytes, extensions, filesPerHour, maxWaiting };
  return { dropBox: { id, link: siteUrl("drop", id), title, message, ...limits, sheet, mode } };
}

/** Finds now what would otherwise fail only once someone has sent a file. */
function checkedSettings(workbook: WorkbookState, given: DropBoxSettings): DropBoxSettings {
  const plain = given.extensions?.map((extension) => extension.toLowerCase().replace(/^\./, ""));
  for (const extension of plain ?? []) checkExtension(`*.${extension}`);

  const sheet = given.sheet === null ? undefined : requireSheet(workbook, given.sheet, 422);
  if (sheet && given.mode === "merge" && sheet.refresh.key === null) {
    const detail = `${quote(sheet.name)} has no key to merge by. Give it one, or choose append.`;
    throw new Problem(422, "invalid-body", detail, { path: "mode" });
  }
  return {
    ...given,
    maxBytes: Math.min(given.maxBytes, maxUploadBytes()),
    extensions: plain ? [...new Set(plain)] : null,
  };
}

const getRoute = unversionedRoute(
  {
    method: "GET",
    path: PATH,
    name: "getDropBox",
    summary: "The workbook's drop box, if it is open",
    access: "editor",
    response: { status: 200, schema: dropBoxAnswerSchema },
  },
  async ({ workbook }) => ({ json: answerOf(await readDropBox(workbook.id)) }),
);

const saveRoute = unversionedRoute(
  {
    method: "PUT",
    path: PATH,
    name: "saveDropBox",
    summary: "Open a drop box, where anyone can send a file, or change its settings",
    access: "owner",
    body: dropBoxSettingsSchema,
    response: { status: 200, schema: dropBoxAnswerSchema },
  },
  async ({ workbook, body }) => {
    const earlier = await readDropBox(workbook.id);
    const box = await saveDropBox(workbook.id, checkedSettings(workbook, body));
    if (earlier && earlier.filesPerHour !== box.filesPerHour) await forgetSenders(workbook.id);
    return { json: answerOf(box) };
  },
);

const closeRoute = unversionedRoute(
  {
    method: "DELETE",
    path: PATH,
    name: "closeDropBox",
    summary: "Close the drop box, which ends its link. What has arrived goes on waiting",
    access: "owner",
    response: { status: 204 },
  },
  async ({ workbook }) => {
    await closeDropBox(workbook.id);
    return {};
  },
);

const listRoute = unversionedRoute(
  {
    method: "GET",
    path: `${PATH}/arrivals`,
    name: "listArrivals",
    summary: "The files in the drop box that are arriving, waiting or lately failed",
    access: "editor",
    response: { status: 200, schema: arrivalListSchema },
  },
  async ({ workbook }) => ({ json: { arrivals: await listArrivals(workbook.id) } }),
);

const previewRoute = uploadRoute(
  {
    method: "POST",
    path: "/uploads/{upload}/preview",
    name: "previewUpload",
    summary: "Read a file that waits unread, so that its report shows what it would change",
    access: "editor",
    response: { status: 202, schema: uploadStatusSchema },
  },
  async ({ upload }) => accepted(await previewUpload(upload)),
);

const downloadRoute = uploadRoute(
  {
    method: "GET",
    path: "/uploads/{upload}/original",
    name: "downloadOriginal",
    summary: "Redirect to the bytes of a file that came through a drop box",
    access: "editor",
    response: { status: 302 },
  },
  async ({ upload }) => {
    if (upload.arrived === undefined || !keepsOriginal(upload)) {
      const detail = "Only a file that has arrived in a drop box, and is kept, can be downloaded.";
      throw new Problem(410, "original-gone", detail);
    }
    // A stranger's file is never shown, whatever it claims to be.
    const serving = { mediaType: "application/octet-stream", disposition: "attachment" } as const;
    const { id, filename } = upload;
    return { headers: { location: await downloadUrl("uploads", id, { filename, ...serving }) } };
  },
);

export const dropBoxRoutes: Route[] = [
  ...senderRoutes,
  getRoute,
  saveRoute,
  closeRoute,
  listRoute,
  previewRoute,
  downloadRoute,
];
