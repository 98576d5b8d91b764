import {
  newViewSchema,
  viewListSchema,
  viewPatchSchema,
  viewSchema,
  type View,
} from "#shared/api/views.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { uniqueId } from "#shared/sheets/identifiers.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { hiding, isPrivate, partOf, settingPrivacy, withPrivacy } from "../access/privacy/parts.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { validateBody } from "../http/input.ts";
import { apiUrl } from "../http/urls.ts";
import { checkFields } from "../reports/check-fields.ts";
import { checkReportPrivacy } from "../reports/passwords.ts";
import { keyOf, schedules } from "../reports/schedules/records.ts";
import { idsOf } from "../sheets/definitions.ts";
import { requireView, type ViewState, type WorkbookState } from "../workbooks/state.ts";
import { checkReferences, missingParts } from "./missing.ts";

const describeView = (workbook: WorkbookState, view: ViewState): View => ({
  ...view,
  missing: missingParts(workbook, view),
  ...describePrivacy.view(workbook, view.id),
});

function checkSize({ definition }: ViewState): void {
  if (Buffer.byteLength(JSON.stringify(definition)) <= limits.viewBytes) return;
  const detail = `A view's definition holds at most ${formatCount(limits.viewBytes)} bytes.`;
  throw new Problem(422, "view-too-large", detail, { path: "definition" });
}

const listViews = readRoute(
  {
    path: "/workbooks/{workbook}/views",
    name: "listViews",
    summary: "A workbook's saved grids, trees, maps, charts, dashboards and reports",
    access: "anyone",
    response: { status: 200, schema: viewListSchema },
  },
  ({ workbook }) => ({
    json: { views: workbook.views.map((view) => describeView(workbook, view)) },
  }),
);

const getView = readRoute(
  {
    path: "/workbooks/{workbook}/views/{view}",
    name: "getView",
    summary: "A view, and what it needs that has gone",
    access: "anyone",
    response: { status: 200, schema: viewSchema },
  },
  ({ workbook, parameters }) => ({
    json: describeView(workbook, requireView(workbook, parameters.view)),
  }),
);

const addView = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/views",
    name: "addView",
    summary: "Save a view",
    access: "editor",
    body: newViewSchema,
    response: { status: 201, schema: viewSchema },
  },
  ({ workbook, role, body: { private: isWanted, ...body } }) => {
    if (workbook.views.length >= limits.workbookViews) {
      const detail = `A workbook holds at most ${limits.workbookViews} views. Delete one first.`;
      throw new Problem(422, "too-many-views", detail);
    }
    const view = { id: uniqueId(body.name, "view", idsOf(workbook.views)), ...body };
    checkSize(view);
    checkFields(view);
    checkReferences(workbook, view);
    // A new view hides nothing that the public had, so an editor too may start it private.
    const part = partOf.view(view.id);
    checkReportPrivacy(view, isWanted ?? isPrivate(workbook, part));
    const privacy = isWanted
      ? hiding(workbook, [part])
      : settingPrivacy({ workbook, role }, part, isWanted);
    return {
      summary: `Saved the ${view.kind} ${quote(view.name)}`,
      operations: [{ kind: "views", put: [view], remove: [] }, ...privacy],
      // A deleted view's schedule waits a while for an undo, under the id that this one has taken.
      committed: ({ id }) => schedules.delete(keyOf({ workbook: id, view: view.id })),
      result: (next) => ({
        json: describeView(next, view),
        headers: { location: apiUrl("workbooks", next.id, "views", view.id) },
      }),
    };
  },
);

const changeView = writeRoute(
  {
    method: "PATCH",
    path: "/workbooks/{workbook}/views/{view}",
    name: "changeView",
    summary: "Rename a view, give it another definition, or keep it private",
    access: "editor",
    body: viewPatchSchema,
    response: { status: 200, schema: viewSchema },
  },
  ({ workbook, role, parameters, body }) => {
    const before = requireView(workbook, parameters.view);
    const { name = before.name, kind = before.kind, definition = before.definition } = body;
    const view = { id: before.id, ...validateBody(newViewSchema, { name, kind, definition }) };
    checkSize(view);
    checkFields(view);
    checkReferences(workbook, view, before);
    const part = partOf.view(view.id);
    const privacy = settingPrivacy({ workbook, role }, part, body.private);
    checkReportPrivacy(view, body.private ?? isPrivate(workbook, part));
    const isSame = JSON.stringify(view) === JSON.stringify(before);
    const change = {
      summary:
        body.definition === undefined
          ? `Renamed the ${kind} ${quote(before.name)} to ${quote(name)}`
          : `Changed the ${kind} ${quote(name)}`,
      operations: isSame ? [] : [{ kind: "views", put: [view], remove: [] } as const],
    };
    return {
      ...withPrivacy(change, privacy, `the ${kind} ${quote(name)}`),
      result: (next) => ({ json: describeView(next, view) }),
    };
  },
);

const deleteView = writeRoute(
  {
    method: "DELETE",
    path: "/workbooks/{workbook}/views/{view}",
    name: "deleteView",
    summary: "Delete a view, leaving the rows as they are",
    access: "editor",
    response: { status: 204 },
  },
  ({ workbook, parameters }) => {
    const { id, name, kind } = requireView(workbook, parameters.view);
    return {
      summary: `Deleted the ${kind} ${quote(name)}`,
      operations: [{ kind: "views", put: [], remove: [id] }],
      result: () => ({}),
    };
  },
);

export const viewRoutes = [listViews, getView, addView, changeView, deleteView];
