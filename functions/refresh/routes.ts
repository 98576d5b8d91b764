import {
  refreshPatchSchema,
  refreshSettingsSchema,
  type RefreshSettings,
} from "#shared/api/refresh.ts";
import { quote } from "#shared/wording.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { redefine } from "../sheets/definitions.ts";
import { requireColumn, requireSheet, type SheetState } from "../workbooks/state.ts";

const REFRESH_PATH = "/workbooks/{workbook}/sheets/{sheet}/refresh";

const describeRefresh = ({ refresh, columns, origin }: SheetState): RefreshSettings => ({
  ...refresh,
  key: columns.find(({ number }) => number === refresh.key)?.id ?? null,
  lastImport: origin
    ? { upload: origin.upload, filename: origin.filename, time: origin.time }
    : null,
});

const getRefresh = readRoute(
  {
    path: REFRESH_PATH,
    name: "getRefreshSettings",
    summary: "How a sheet takes its next file, and which file it took last",
    access: "viewer",
    response: { status: 200, schema: refreshSettingsSchema },
  },
  ({ workbook, parameters }) => ({
    json: describeRefresh(requireSheet(workbook, parameters.sheet)),
  }),
);

const changeRefresh = writeRoute(
  {
    method: "PATCH",
    path: REFRESH_PATH,
    name: "changeRefreshSettings",
    summary: "Change the mode, key and choices that a sheet remembers, or allow removals",
    access: "editor",
    body: refreshPatchSchema,
    response: { status: 200, schema: refreshSettingsSchema },
  },
  async ({ workbook, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const { key, ...settings } = body;
    const refresh = { ...sheet.refresh, ...settings };
    if (key !== undefined)
      refresh.key = key === null ? null : requireColumn(sheet, key, 422).number;
    return {
      summary: `Changed how ${quote(sheet.name)} is refreshed`,
      operations: await redefine(workbook, sheet, { refresh }),
      result: (next) => ({ json: describeRefresh(requireSheet(next, sheet.id)) }),
    };
  },
);

export const refreshRoutes = [getRefresh, changeRefresh];
