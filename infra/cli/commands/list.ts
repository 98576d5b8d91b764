import type { Sheet, Workbook, WorkbookFile } from "#client/index.ts";
import { defineCommand } from "../command.ts";
import { answer } from "../output.ts";
import { connect, openWorkbook, sheetId } from "../site.ts";
import { tableLines } from "../table.ts";

function workbookLines(workbooks: readonly Workbook[]): string[] {
  if (workbooks.length === 0) return ["There is no workbook that you may read."];
  return tableLines([
    ["ID", "NAME", "ACCESS", "SHEETS", "ROWS", "UPDATED"],
    ...workbooks.map(({ id, name, sheets, updated, ...workbook }) => [
      ...[id, name, workbook.public ? "public" : "private", sheets.length],
      sheets.reduce((sum, { rowCount }) => sum + rowCount, 0),
      updated.slice(0, "2024-03-01".length),
    ]),
  ]);
}

const contentLines = ({ sheets, views }: Workbook, files: readonly WorkbookFile[]): string[] =>
  tableLines([
    ["KIND", "ID", "NAME", "ROWS", "BYTES"],
    ...sheets.map(({ id, name, rowCount }) => ["sheet", id, name, rowCount]),
    ...views.map(({ kind, id, name }) => [kind, id, name]),
    ...files.map(({ id, name, size }) => ["file", id, name, "", size]),
  ]);

const columnLines = ({ columns }: Sheet): string[] =>
  tableLines([
    ["ID", "NAME", "TYPE", "FORMULA"],
    ...columns.map(({ id, name, type, formula = "" }) => [id, name, type, formula]),
  ]);

export const list = defineCommand(
  {
    name: "list",
    summary: "List the workbooks, what one holds, or a sheet's columns",
    operands: ["[WORKBOOK]", "[SHEET]"],
    details: [],
    flags: {},
    examples: ["--json", "Sales", "Sales orders"],
  },
  async ([wanted, wantedSheet], { json }) => {
    if (wanted === undefined) {
      const workbooks = await (await connect()).workbooks.list();
      return answer(json, { workbooks }, workbookLines(workbooks));
    }
    const { workbook, client } = await openWorkbook(wanted);
    if (wantedSheet === undefined) {
      const files = await client.files.list();
      return answer(json, { ...workbook, files }, contentLines(workbook, files));
    }
    const sheet = await client.sheet(sheetId(workbook, wantedSheet)).get();
    return answer(json, sheet, columnLines(sheet));
  },
);
