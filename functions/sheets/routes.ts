import { newSheetSchema, sheetPatchSchema, sheetSchema } from "#shared/api/sheets.ts";
import { quote } from "#shared/wording.ts";
import { partOf, settingPrivacy, withPrivacy } from "../access/privacy/parts.ts";
import { withColumnFormula, type GivenFormula } from "../formulas/formula-columns.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { apiUrl } from "../http/urls.ts";
import { droppingLooseLinks } from "../links/link-ends.ts";
import { randomId } from "../runtime/ids.ts";
import { preview } from "../workbooks/apply.ts";
import { FIRST_REFRESH, requireSheet, type ColumnState } from "../workbooks/state.ts";
import {
  checkSheetName,
  firstShapes,
  geometryOf,
  idsOf,
  newColumn,
  redefine,
} from "./definitions.ts";
import { describeSheet } from "./describe.ts";
import { bareSheet, plainBase, putSheet } from "./new-sheet.ts";

const SHEET_PATH = "/workbooks/{workbook}/sheets/{sheet}";

const getSheet = readRoute(
  {
    path: SHEET_PATH,
    name: "getSheet",
    summary: "A sheet's columns, row count and bounds",
    access: "anyone",
    response: { status: 200, schema: sheetSchema },
  },
  async ({ workbook, parameters }) => ({ json: await describeSheet(workbook, parameters.sheet) }),
);

const createSheet = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/sheets",
    name: "createSheet",
    summary: "Create a sheet without rows",
    access: "editor",
    body: newSheetSchema,
    response: { status: 201, schema: sheetSchema },
  },
  async ({ workbook, body }) => {
    checkSheetName(workbook, body.name);
    let columns: ColumnState[] = [];
    const formulas: GivenFormula[] = [];
    for (const { formula: text, ...given } of body.columns) {
      const column = newColumn(given, columns.length + 1, idsOf(columns));
      columns.push(column);
      if (text !== undefined) formulas.push({ column, text, infersType: given.type === undefined });
    }

    const putWith = (wanted: ColumnState[]) => {
      const geometry = firstShapes(wanted);
      const definition = { name: body.name, columns: wanted, geometry, refresh: FIRST_REFRESH };
      return putSheet(workbook, bareSheet(definition, plainBase(randomId(), 0)));
    };
    for (const formula of formulas) {
      const trial = preview(workbook, [putWith(columns)]);
      columns = await withColumnFormula(trial, trial.sheets.at(-1)!, columns, formula);
    }
    const put = putWith(columns);
    const location = apiUrl("workbooks", workbook.id, "sheets", put.sheet.id);
    return {
      summary: `Created the sheet ${quote(body.name)}`,
      operations: [put],
      result: async (next) => ({
        json: await describeSheet(next, put.sheet.id),
        headers: { location },
      }),
    };
  },
);

const changeSheet = writeRoute(
  {
    method: "PATCH",
    path: SHEET_PATH,
    name: "changeSheet",
    summary: "Rename a sheet, choose the columns that place its rows, or keep it private",
    access: "editor",
    body: sheetPatchSchema,
    response: { status: 200, schema: sheetSchema },
  },
  async ({ workbook, role, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const name = body.name ?? sheet.name;
    const geometry =
      body.geometry === undefined ? sheet.geometry : geometryOf(sheet, body.geometry);
    const privacy = settingPrivacy({ workbook, role }, partOf.sheet(sheet.id), body.private);
    const change = {
      summary:
        name === sheet.name
          ? `Changed the map columns of ${quote(name)}`
          : `Renamed the sheet ${quote(sheet.name)} to ${quote(name)}`,
      operations: await redefine(workbook, sheet, { name, geometry }),
    };
    return {
      ...withPrivacy(change, privacy, `the sheet ${quote(name)}`),
      result: async (next) => ({ json: await describeSheet(next, sheet.id) }),
    };
  },
);

const deleteSheet = writeRoute(
  {
    method: "DELETE",
    path: SHEET_PATH,
    name: "deleteSheet",
    summary: "Delete a sheet and its links; history can bring them back",
    access: "editor",
    response: { status: 204 },
  },
  ({ workbook, parameters }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    return {
      summary: `Deleted the sheet ${quote(sheet.name)}`,
      operations: droppingLooseLinks(workbook, [{ kind: "remove-sheet", sheet: sheet.number }]),
      result: () => ({}),
    };
  },
);

export const sheetRoutes = [getSheet, createSheet, changeSheet, deleteSheet];
