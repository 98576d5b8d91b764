import { columnPatchSchema, columnSchema, newColumnSchema } from "#shared/api/sheets.ts";
import { changeColumn } from "#shared/sheets/column-settings.ts";
import { quote } from "#shared/wording.ts";
import { writeRoute } from "../http/define.ts";
import { requireColumn, requireSheet, type ColumnState } from "../workbooks/state.ts";
import { idsOf, newColumn, redefine } from "./definitions.ts";
import { describeColumn } from "./describe.ts";

const COLUMN_PATH = "/workbooks/{workbook}/sheets/{sheet}/columns/{column}";

function summarise(former: ColumnState, changed: ColumnState, isMoved: boolean): string {
  const name = quote(former.name);
  if (changed.type !== former.type) return `Changed the type of ${name} to ${changed.type}`;
  if (changed.name !== former.name) return `Renamed the column ${name} to ${quote(changed.name)}`;
  return isMoved ? `Moved the column ${name}` : `Changed the settings of ${name}`;
}

const addColumn = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/sheets/{sheet}/columns",
    name: "addColumn",
    summary: "Add a column; existing rows get its default",
    access: "editor",
    body: newColumnSchema,
    response: { status: 201, schema: columnSchema },
  },
  async ({ workbook, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const { position = sheet.columns.length, ...settings } = body;
    const number = workbook.counters.columns[sheet.number]! + 1;
    const column = newColumn(settings, number, idsOf(sheet.columns));
    const columns = sheet.columns.toSpliced(position, 0, column);
    return {
      summary: `Added the column ${quote(column.name)} in ${quote(sheet.name)}`,
      operations: await redefine(
        workbook,
        sheet,
        { columns },
        { [number]: column.default ?? null },
      ),
      result: () => ({ json: describeColumn(column) }),
    };
  },
);

const patchColumn = writeRoute(
  {
    method: "PATCH",
    path: COLUMN_PATH,
    name: "changeColumn",
    summary: "Rename, move or retype a column, or change its format and rules; its id stays",
    access: "editor",
    body: columnPatchSchema,
    response: { status: 200, schema: columnSchema },
  },
  async ({ workbook, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const former = requireColumn(sheet, parameters.column, 404);
    const index = sheet.columns.indexOf(former);
    const { position = index, ...patch } = body;
    const changed = changeColumn(former, patch);
    const columns = sheet.columns.toSpliced(index, 1).toSpliced(position, 0, changed);
    return {
      summary: `${summarise(former, changed, position !== index)} in ${quote(sheet.name)}`,
      operations: await redefine(workbook, sheet, { columns }),
      result: () => ({ json: describeColumn(changed) }),
    };
  },
);

const removeColumn = writeRoute(
  {
    method: "DELETE",
    path: COLUMN_PATH,
    name: "removeColumn",
    summary: "Remove a column and its links; history can bring them back",
    access: "editor",
    response: { status: 204 },
  },
  async ({ workbook, parameters }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const column = requireColumn(sheet, parameters.column, 404);
    const columns = sheet.columns.filter((other) => other !== column);
    return {
      summary: `Removed the column ${quote(column.name)} in ${quote(sheet.name)}`,
      operations: await redefine(workbook, sheet, { columns }),
      result: () => ({}),
    };
  },
);

export const columnRoutes = [addColumn, patchColumn, removeColumn];
