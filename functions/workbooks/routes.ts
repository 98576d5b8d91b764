import type { Role } from "#shared/api/access.ts";
import {
  newWorkbookSchema,
  workbookListSchema,
  workbookPatchSchema,
  workbookSchema,
  type Workbook,
  type WorkbookPatch,
} from "#shared/api/workbooks.ts";
import { quote } from "#shared/wording.ts";
import { forgetAccess } from "../access/forget.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { asSeenBy } from "../access/rules.ts";
import { readRoute, siteRoute, writeRoute } from "../http/define.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { apiUrl } from "../http/urls.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { derivedId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { StorageUnavailable } from "../storage/calls.ts";
import { requestPurge } from "../upkeep/requests.ts";
import {
  beginWorkbook,
  listCatalogue,
  markDeleted,
  newWorkbookId,
  WORKBOOK_ID_LENGTH,
} from "./catalogue.ts";
import { commit } from "./commit.ts";
import { loadWorkbook } from "./load.ts";
import { keyReused } from "./receipts.ts";
import { requireView, type WorkbookState } from "./state.ts";

const LOADS_AT_ONCE = 16;

const describeWorkbook = (workbook: WorkbookState, role: Role | null): Workbook => ({
  id: workbook.id,
  name: workbook.name,
  description: workbook.description,
  publisher: workbook.publisher,
  licence: workbook.licence,
  public: workbook.public,
  role,
  version: workbook.version,
  updated: workbook.updated,
  sheets: workbook.sheets.map(({ id, name, rowCount }) => ({
    id,
    name,
    rowCount,
    ...describePrivacy.sheet(workbook, id),
  })),
  views: workbook.views.map(({ id, name, kind }) => ({
    id,
    name,
    kind,
    ...describePrivacy.view(workbook, id),
  })),
  frontPage: workbook.frontPage,
  fileCount: workbook.files.length,
});

function summarise(patch: WorkbookPatch): string {
  const parts: string[] = [];
  if (patch.name !== undefined) parts.push(`Renamed the workbook to ${quote(patch.name)}`);
  if (patch.description !== undefined) parts.push("Changed the description");
  if (patch.publisher !== undefined) parts.push("Changed the publisher");
  if (patch.licence !== undefined) parts.push("Changed the licence");
  if (patch.frontPage !== undefined) parts.push("Changed the front page");
  if (patch.public !== undefined) parts.push(patch.public ? "Published" : "Made private");
  return parts.join("; ");
}

/** One workbook that cannot be read must not hide the others. */
const loadUnlessDamaged = ({ id }: { id: string }) =>
  loadWorkbook(id).catch((error: unknown) => {
    if (error instanceof StorageUnavailable) throw error;
    logError("workbook-unreadable", error);
    return undefined;
  });

const listWorkbooks = siteRoute(
  {
    method: "GET",
    path: "/workbooks",
    name: "listWorkbooks",
    summary: "The workbooks that the caller may read, most recently changed first",
    access: "anyone",
    response: { status: 200, schema: workbookListSchema },
  },
  async ({ caller }) => {
    const opened = await mapLimited(await listCatalogue(), LOADS_AT_ONCE, async (listed) => {
      const snapshot = await loadUnlessDamaged(listed);
      return snapshot && asSeenBy(caller, snapshot);
    });
    const workbooks = opened
      .flatMap((each) => (each ? describeWorkbook(each.state, each.role) : []))
      .sort((a, b) => b.updated.localeCompare(a.updated));
    const seen = workbooks.map(({ id, version, role }) => `${id}/${version}/${role ?? ""}`);
    const etag = `W/"${derivedId(seen)}"`;
    return { json: { workbooks }, headers: { etag } };
  },
);

const createWorkbook = siteRoute(
  {
    method: "POST",
    path: "/workbooks",
    name: "createWorkbook",
    summary: "Create an empty, private workbook",
    access: "creator",
    headers: { "Idempotency-Key": "Makes a repeat of this request give the same workbook." },
    body: newWorkbookSchema,
    response: { status: 201, schema: workbookSchema },
  },
  async ({ body, caller, idempotency }) => {
    // A receipt lives in its workbook, so a repeat has to arrive at the same id.
    const id = idempotency ? derivedId([idempotency.key], WORKBOOK_ID_LENGTH) : newWorkbookId();
    const json = await commit(await beginWorkbook(id, caller!.person), {
      by: caller!.name,
      idempotency,
      plan({ version }) {
        // The key's receipt has expired, and its workbook must not be taken over.
        if (version > 0) throw keyReused();
        return {
          summary: `Created the workbook ${quote(body.name)}`,
          operations: [{ kind: "properties", properties: body }],
          result: (next) => describeWorkbook(next, caller!.role ?? "owner"),
        };
      },
    });
    return { json, headers: { location: apiUrl("workbooks", id) } };
  },
);

const getWorkbook = readRoute(
  {
    path: "/workbooks/{workbook}",
    name: "getWorkbook",
    summary: "A workbook and its sheets",
    access: "anyone",
    response: { status: 200, schema: workbookSchema },
  },
  ({ workbook, role }) => ({ json: describeWorkbook(workbook, role) }),
);

const changeWorkbook = writeRoute(
  {
    method: "PATCH",
    path: "/workbooks/{workbook}",
    name: "changeWorkbook",
    summary: "Rename, describe, publish or unpublish a workbook, or choose its front page",
    access: "owner",
    body: workbookPatchSchema,
    response: { status: 200, schema: workbookSchema },
  },
  ({ workbook, role, body }) => {
    if (body.frontPage) requireView(workbook, body.frontPage, 422);
    const differing = Object.entries(body).filter(
      ([key, value]) => workbook[key as keyof WorkbookPatch] !== value,
    );
    const properties: WorkbookPatch = Object.fromEntries(differing);
    return {
      summary: summarise(properties),
      operations: differing.length > 0 ? [{ kind: "properties", properties }] : [],
      result: (next) => ({ json: describeWorkbook(next, role) }),
    };
  },
);

const deleteWorkbook = unversionedRoute(
  {
    method: "DELETE",
    path: "/workbooks/{workbook}",
    name: "deleteWorkbook",
    summary: "Delete a workbook with its history, for good",
    access: "owner",
    response: { status: 204 },
  },
  async ({ workbook: { id } }) => {
    await markDeleted(id);
    await forgetAccess(id);
    await requestPurge(id);
    return {};
  },
);

export const workbookRoutes = [
  listWorkbooks,
  createWorkbook,
  getWorkbook,
  changeWorkbook,
  deleteWorkbook,
];
