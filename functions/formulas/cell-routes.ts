import {
  cellPatchSchema,
  cellWindowSchema,
  sheetCellSchema,
  windowQuerySchema,
  type SheetCell,
} from "#shared/api/cells.ts";
import { printAddress, type Position } from "#shared/formulas/addresses.ts";
import { quote } from "#shared/wording.ts";
import { parseIfMatch } from "../edits/revisions.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { requireSheet, type WorkbookState } from "../workbooks/state.ts";
import { Book } from "./book.ts";
import { Calculator } from "./calculator.ts";
import { CellEdit } from "./cell-edit.ts";
import { readWindow } from "./cell-window.ts";
import { requireAddress } from "./entering.ts";

const CELL_PATH = "/workbooks/{workbook}/sheets/{sheet}/cells/{ref}";

async function windowBetween(workbook: WorkbookState, id: string, one: Position, other = one) {
  const sheet = requireSheet(workbook, id);
  const calculator = await Calculator.open(workbook);
  return readWindow(calculator, calculator.book.pageOf(sheet), {
    top: Math.min(one.row, other.row),
    left: Math.min(one.column, other.column),
    bottom: Math.max(one.row, other.row),
    right: Math.max(one.column, other.column),
  });
}

async function describeCell(workbook: WorkbookState, id: string, at: Position): Promise<SheetCell> {
  const { cells, rowIds, columnIds, headerRow, version } = await windowBetween(workbook, id, at);
  const [cell, _id, column] = [cells[0]![0], rowIds[0] ?? undefined, columnIds[0] ?? undefined];
  let part: SheetCell["part"] = "outside";
  if (column !== undefined && _id !== undefined) part = "table";
  if (column !== undefined && headerRow === at.row + 1) part = "header";
  const content = { ...cell, value: cell?.value ?? null, formula: cell?.formula ?? null };
  return { ref: printAddress(at), ...content, part, _id, column, version };
}

const getCells = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/cells",
    name: "getCells",
    summary: "A rectangle of cells, by letters and numbers",
    access: "anyone",
    query: windowQuerySchema,
    response: { status: 200, schema: cellWindowSchema },
  },
  async ({ workbook, parameters, query: { range } }) => {
    const [, first = range, last = first] = /^([^:]*):(.*)$/s.exec(range) ?? [];
    const corners = [requireAddress(first, 400), requireAddress(last, 400)] as const;
    return { json: await windowBetween(workbook, parameters.sheet, ...corners) };
  },
);

const getCell = readRoute(
  {
    path: CELL_PATH,
    name: "getCell",
    summary: "The cell at an A1 address",
    access: "anyone",
    response: { status: 200, schema: sheetCellSchema },
  },
  async ({ workbook, parameters }) => ({
    json: await describeCell(workbook, parameters.sheet, requireAddress(parameters.ref, 400)),
  }),
);

const changeCell = writeRoute(
  {
    method: "PATCH",
    path: CELL_PATH,
    name: "changeCell",
    summary: "Give a cell a value or a formula; 422 with the path where it would close a cycle",
    access: "editor",
    headers: { "If-Match": "In the table: the row's `_rev` that the change was made from." },
    body: cellPatchSchema,
    response: { status: 200, schema: sheetCellSchema },
  },
  async ({ workbook, caller, parameters, request, body }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const at = requireAddress(parameters.ref, 400);
    const book = await Book.open(workbook);
    const edit = new CellEdit(book, book.pageOf(sheet), at, body);
    return {
      ...(await edit.plan(caller, parseIfMatch(request.headers.get("if-match")))),
      summary: `Changed ${printAddress(at)} in ${quote(sheet.name)}`,
      result: async (next) => ({ json: await describeCell(next, sheet.id, at) }),
    };
  },
);

export const cellRoutes = [getCells, getCell, changeCell];
