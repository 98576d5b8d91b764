import { committedSchema } from "#shared/api/common.ts";
import {
  historyQuerySchema,
  historySchema,
  rowHistorySchema,
  versionChoiceSchema,
} from "#shared/api/history.ts";
import { Problem } from "#shared/problem.ts";
import { requireRole } from "../access/roles.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { parseRowId } from "../sheets/stored-rows.ts";
import { loadVersion } from "../workbooks/load.ts";
import { readEntries } from "../workbooks/log.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { listHistory, listRowHistory } from "./listing.ts";
import { withinRole } from "./owners-part.ts";
import { restoreOperations } from "./restore.ts";
import { undoCells } from "./undo-formulas.ts";
import { undoRows } from "./undo-rows.ts";
import { undoStructure } from "./undo-structure.ts";

function checkVersion(version: number, oldest: number, newest: number, verb: string): void {
  if (version >= oldest && version <= newest) return;
  const reach = oldest <= newest ? `Versions ${oldest} to ${newest} can.` : "No version can yet.";
  throw new Problem(422, "version-out-of-reach", `Version ${version} cannot be ${verb}. ${reach}`);
}

const newVersion = ({ version }: WorkbookState) => ({ json: { version } });

const getHistory = readRoute(
  {
    path: "/workbooks/{workbook}/history",
    name: "getHistory",
    summary: "Who changed what and when, newest first",
    access: "viewer",
    query: historyQuerySchema,
    response: { status: 200, schema: historySchema },
  },
  async (context) => ({ json: await listHistory(context, () => Promise.resolve({})) }),
);

const getRowHistory = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/rows/{row}/history",
    name: "getRowHistory",
    summary: "The changes to one row, with old and new values; a deleted row has them too",
    access: "viewer",
    query: historyQuerySchema,
    response: { status: 200, schema: rowHistorySchema },
  },
  async (context) => {
    const sheet = requireSheet(context.workbook, context.parameters.sheet);
    return {
      json: await listRowHistory(context, sheet, parseRowId(sheet, context.parameters.row)),
    };
  },
);

const restore = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/restore",
    name: "restoreVersion",
    summary: "Bring back the content of a version, as a new version",
    access: "editor",
    body: versionChoiceSchema,
    response: { status: 200, schema: committedSchema },
  },
  async ({ workbook, role, oldestVersion, body: { version } }) => {
    checkVersion(version, Math.max(oldestVersion, 1), workbook.version, "restored");
    const past = await loadVersion(workbook.id, version);
    return {
      summary: `Restored version ${version}`,
      operations: withinRole(role, restoreOperations(workbook, past)),
      result: newVersion,
    };
  },
);

const undo = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/undo",
    name: "undoVersion",
    summary: "Undo the change that made a version, keeping later changes; 409 where they clash",
    access: "editor",
    body: versionChoiceSchema,
    response: { status: 200, schema: committedSchema },
  },
  async ({ workbook, role, oldestVersion, caller, body: { version } }) => {
    checkVersion(version, Math.max(oldestVersion, 1) + 1, workbook.version, "undone");
    const entry = (await readEntries(workbook.id, version, version))[0]!;
    if (entry.operations.every(({ kind }) => kind === "properties")) requireRole(role, "owner");
    const rowChanges = entry.operations.filter((operation) => operation.kind === "rows");
    const plan =
      rowChanges.length > 0
        ? await undoRows(workbook, caller, version, rowChanges)
        : { operations: withinRole(role, await undoStructure(workbook, entry)) };
    const what = entry.undoes === undefined ? `: ${entry.summary}` : "";
    return {
      ...plan,
      operations: [...plan.operations, ...undoCells(workbook, entry)],
      summary: `Undid version ${version}${what}`,
      undoes: version,
      result: newVersion,
    };
  },
);

export const historyRoutes = [getHistory, getRowHistory, restore, undo];
