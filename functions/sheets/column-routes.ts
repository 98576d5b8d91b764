import { columnPatchSchema, columnSchema, newColumnSchema } from "#shared/api/sheets.ts";
import { changeColumn } from "#shared/sheets/column-settings.ts";
import { quote } from "#shared/wording.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { hiding, partOf, settingPrivacy, withPrivacy } from "../access/privacy/parts.ts";
import { withColumnFormula } from "../formulas/formula-columns.ts";
import { writeRoute } from "../http/define.ts";
import { rebase } from "../upkeep/rebase.ts";
import { preview } from "../workbooks/apply.ts";
import {
  requireColumn,
  requireSheet,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { idsOf, newColumn, redefine } from "./definitions.ts";
import { describeColumns } from "./describe.ts";
import { putSheet } from "./new-sheet.ts";

const COLUMN_PATH = "/workbooks/{workbook}/sheets/{sheet}/columns/{column}";

function summarise(former: ColumnState, changed: ColumnState, isMoved: boolean): string {
  const name = quote(former.name);
  if (changed.type !== former.type) return `Changed the type of ${name} to ${changed.type}`;
  if (changed.name !== former.name) return `Renamed the column ${name} to ${quote(changed.name)}`;
  if (changed.calculation !== former.calculation) return `Changed the formula of ${name}`;
  return isMoved ? `Moved the column ${name}` : `Changed the settings of ${name}`;
}

async function columnReply(next: WorkbookState, sheet: SheetState, column: ColumnState) {
  return { json: (await describeColumns(next, sheet.id)).find(({ id }) => id === column.id) };
}

/** Puts a formula column's results into a new base. If the write then fails, clean-up frees it. */
async function keepingResults(workbook: WorkbookState, sheet: SheetState, column: ColumnState) {
  const rebased = await rebase(workbook.id, sheet, column);
  return { ...putSheet(workbook, rebased, sheet), keepsRevisions: true };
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
    const { position = sheet.columns.length, formula: text, ...settings } = body;
    const number = workbook.counters.columns[sheet.number]! + 1;
    const column = newColumn(settings, number, idsOf(sheet.columns));
    let columns = sheet.columns.toSpliced(position, 0, column);
    if (text !== undefined) {
      const infersType = body.type === undefined;
      columns = await withColumnFormula(workbook, sheet, columns, { column, text, infersType });
    }
    return {
      summary: `Added the column ${quote(column.name)} in ${quote(sheet.name)}`,
      operations: await redefine(
        workbook,
        sheet,
        { columns },
        { [number]: column.default ?? null },
      ),
      result: (next) => columnReply(next, sheet, column),
    };
  },
);

const patchColumn = writeRoute(
  {
    method: "PATCH",
    path: COLUMN_PATH,
    name: "changeColumn",
    summary:
      "Rename, move or retype a column, change its formula, format and rules, or keep it private",
    access: "editor",
    body: columnPatchSchema,
    response: { status: 200, schema: columnSchema },
  },
  async ({ workbook, role, parameters, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const former = requireColumn(sheet, parameters.column, 404);
    const index = sheet.columns.indexOf(former);
    const { position = index, formula: text, private: isWanted, ...patch } = body;
    const part = partOf.column(sheet.id, former.id);
    let privacy = settingPrivacy({ workbook, role }, part, isWanted);
    const changed = changeColumn(former, patch);
    const isFrozen = text === null && former.calculation !== undefined;
    if (isFrozen) delete changed.calculation;
    // As plain values, the results would no longer be known to come from something private.
    if (isFrozen && describePrivacy.column(workbook, sheet.id, former.id).withheld) {
      privacy = hiding(workbook, [part]);
    }
    let columns = sheet.columns.toSpliced(index, 1).toSpliced(position, 0, changed);
    if (typeof text === "string") {
      const given = { column: changed, text, infersType: false };
      columns = await withColumnFormula(workbook, sheet, columns, given);
    }
    const freezing = isFrozen ? [await keepingResults(workbook, sheet, former)] : [];
    const frozen = isFrozen ? preview(workbook, freezing) : workbook;
    const summary = summarise(
      former,
      columns.find(({ id }) => id === former.id)!,
      position !== index,
    );
    const change = {
      summary: `${summary} in ${quote(sheet.name)}`,
      operations: [
        ...freezing,
        ...(await redefine(frozen, requireSheet(frozen, sheet.id), { columns })),
      ],
    };
    return {
      ...withPrivacy(change, privacy, `the column ${quote(changed.name)} of ${quote(sheet.name)}`),
      result: (next) => columnReply(next, sheet, changed),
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
