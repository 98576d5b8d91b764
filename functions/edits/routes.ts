import {
  batchResultSchema,
  batchSchema,
  cascadeQuerySchema,
  cellsSchema,
  rowPatchSchema,
  rowSchema,
} from "#shared/api/rows.ts";
import { Problem } from "#shared/problem.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import type { Reply } from "../http/route.ts";
import { apiUrl } from "../http/urls.ts";
import { describeRow, parseRowId, requireRows } from "../sheets/stored-rows.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { parseIfMatch, rowTag } from "./revisions.ts";
import { RowPlan } from "./row-plan.ts";

const ROW_PATH = "/workbooks/{workbook}/sheets/{sheet}/rows/{row}";
const IF_MATCH = { "If-Match": 'The `_rev` that the change was made from, such as `"12"`.' };

async function rowReply(workbook: WorkbookState, sheetId: string, id: number): Promise<Reply> {
  const sheet = requireSheet(workbook, sheetId);
  const [row] = await requireRows(sheet, [id]);
  return { json: describeRow(row!, sheet.columns), headers: { etag: rowTag(sheet, row!.rev) } };
}

const getRow = readRoute(
  {
    path: ROW_PATH,
    name: "getRow",
    summary: "One row",
    access: "anyone",
    response: { status: 200, schema: rowSchema },
  },
  ({ workbook, parameters }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    return rowReply(workbook, sheet.id, parseRowId(sheet, parameters.row));
  },
);

const addRow = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/sheets/{sheet}/rows",
    name: "addRow",
    summary: "Add a row; cells that are left out get their column's default",
    access: "editor",
    body: cellsSchema,
    response: { status: 201, schema: rowSchema },
  },
  async ({ workbook, caller, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const plan = new RowPlan(workbook, caller);
    const { id } = (await plan.add(sheet.number, { insert: [{ values: body }] })).insert[0]!;
    const location = apiUrl("workbooks", workbook.id, "sheets", sheet.id, "rows", id);
    return {
      ...(await plan.finish()),
      async result(next) {
        const reply = await rowReply(next, sheet.id, id);
        return { ...reply, headers: { ...reply.headers, location } };
      },
    };
  },
);

const changeRow = writeRoute(
  {
    method: "PATCH",
    path: ROW_PATH,
    name: "changeRow",
    summary: "Change cells of a row; 412 with the current row where one has changed since If-Match",
    access: "editor",
    headers: IF_MATCH,
    body: rowPatchSchema,
    response: { status: 200, schema: rowSchema },
  },
  async ({ workbook, caller, parameters, request, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const id = parseRowId(sheet, parameters.row);
    const { _id = id, _rev, ...values } = body;
    if (_id !== id) {
      throw new Problem(
        422,
        "id-is-fixed",
        `Row ${id} cannot become row ${_id}: an _id never changes.`,
      );
    }

    const rev = parseIfMatch(request.headers.get("if-match")) ?? _rev;
    const plan = new RowPlan(workbook, caller);
    await plan.add(sheet.number, { update: [{ id, rev, values }] });
    return { ...(await plan.finish()), result: (next) => rowReply(next, sheet.id, id) };
  },
);

const deleteRow = writeRoute(
  {
    method: "DELETE",
    path: ROW_PATH,
    name: "deleteRow",
    summary: "Delete a row; 409 with a count where other rows link to it",
    access: "editor",
    headers: IF_MATCH,
    query: cascadeQuerySchema,
    response: { status: 204 },
  },
  async ({ workbook, caller, parameters, request, query }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const rev = parseIfMatch(request.headers.get("if-match"));
    const plan = new RowPlan(workbook, caller);
    await plan.add(sheet.number, { delete: [{ id: parseRowId(sheet, parameters.row), rev }] });
    return { ...(await plan.finish(query)), result: () => ({}) };
  },
);

const changeRows = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/sheets/{sheet}/changes",
    name: "changeRows",
    summary: "Add, change and delete rows as one version, all or nothing",
    access: "editor",
    query: cascadeQuerySchema,
    body: batchSchema,
    response: { status: 200, schema: batchResultSchema },
  },
  async ({ workbook, caller, parameters, query, body }) => {
    const plan = new RowPlan(workbook, caller);
    const { insert } = await plan.add(requireSheet(workbook, parameters.sheet).number, {
      insert: body.insert.map((values) => ({ values })),
      update: body.update.map(({ _id, _rev, ...values }) => ({ id: _id, rev: _rev, values })),
      delete: body.delete.map((row) =>
        typeof row === "number" ? { id: row } : { id: row._id, rev: row._rev },
      ),
    });
    const inserted = insert.map(({ id }) => id);
    return {
      ...(await plan.finish(query)),
      result: ({ version }) => ({ json: { version, inserted } }),
    };
  },
);

export const editRoutes = [getRow, addRow, changeRow, deleteRow, changeRows];
