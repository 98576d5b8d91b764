import { cellWindowSchema, regionQuerySchema } from "#shared/api/cells.ts";
import {
  definedNameSchema,
  nameListSchema,
  namePatchSchema,
  namesQuerySchema,
  newNameSchema,
} from "#shared/api/names.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { Range } from "#shared/formulas/ranges.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { apiUrl } from "../http/urls.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { Book } from "./book.ts";
import { Calculator } from "./calculator.ts";
import { readWindow } from "./cell-window.ts";
import { A1 } from "./locating.ts";
import { changedName, newNameId, saveName } from "./name-changes.ts";
import { describeName, nameResults } from "./name-listing.ts";
import { SheetValues } from "./sheet-values.ts";
import type { NameState } from "./stored.ts";
import { nameLabel } from "./writing.ts";

const NAMES_PATH = "/workbooks/{workbook}/names";
const NAME_PATH = "/workbooks/{workbook}/names/{name}";

/** By its id, or as a formula would write it. */
function requireName(book: Book, wanted: string): NameState {
  const name =
    book.names.find(({ id }) => id === wanted) ??
    book.names.find((each) => nameKey(nameLabel(book, each)) === nameKey(wanted));
  if (name) return name;
  const detail = `${quote(book.workbook.name)} has no name ${quote(wanted)}. It may have been deleted.`;
  throw new Problem(404, "name-not-found", detail);
}

async function describeAll(calculator: Calculator, names: NameState[], withValues: boolean) {
  const results = withValues ? await nameResults(calculator, names) : [];
  return names.map((name, at) => ({ ...describeName(calculator.book, name), result: results[at] }));
}

async function savedName(next: WorkbookState, id: string) {
  const book = await Book.open(next);
  return describeName(book, requireName(book, id));
}

const listNames = readRoute(
  {
    path: NAMES_PATH,
    name: "listNames",
    summary: "The workbook's names, in every scope",
    access: "anyone",
    query: namesQuerySchema,
    response: { status: 200, schema: nameListSchema },
  },
  async ({ workbook, query }) => {
    const calculator = await Calculator.open(workbook);
    // A spreadsheet program keeps hidden names for itself, such as the range of a filter.
    const shown = calculator.book.names.filter(({ isHidden }) => !isHidden);
    const names = await describeAll(calculator, shown, query.values);
    return { json: { names, version: workbook.version } };
  },
);

const getName = readRoute(
  {
    path: NAME_PATH,
    name: "getName",
    summary: "One name, with its result",
    access: "anyone",
    response: { status: 200, schema: definedNameSchema },
  },
  async ({ workbook, parameters }) => {
    const calculator = await Calculator.open(workbook);
    const name = requireName(calculator.book, parameters.name);
    return { json: (await describeAll(calculator, [name], true))[0] };
  },
);

const getNamedCells = readRoute(
  {
    path: "/workbooks/{workbook}/names/{name}/cells",
    name: "getNamedCells",
    summary: "Some rows of the region that a name gives",
    access: "anyone",
    query: regionQuerySchema,
    response: { status: 200, schema: cellWindowSchema },
  },
  async ({ workbook, parameters, query }) => {
    const calculator = await Calculator.open(workbook);
    const name = requireName(calculator.book, parameters.name);
    const range = await calculator.run(() => calculator.nameSource(name).operand(A1));
    if (!(range instanceof Range && range.grid instanceof SheetValues)) {
      const detail = `${quote(name.name)} is not one region of this workbook. Read its result instead.`;
      throw new Problem(422, "name-is-no-region", detail);
    }
    const { grid, top, left } = range;
    const bottom = Math.max(top, Math.min(range.bottom, grid.height - 1));
    const right = Math.max(left, Math.min(range.right, grid.width - 1));
    const first = Math.min(top + query.offset, bottom + 1);
    const wanted = { top: first, left, bottom: Math.min(bottom, first + query.limit - 1), right };
    const region = { top: top + 1, left: left + 1, bottom: bottom + 1, right: right + 1 };
    return { json: { ...(await readWindow(calculator, grid.page, wanted)), region } };
  },
);

const addName = writeRoute(
  {
    method: "POST",
    path: NAMES_PATH,
    name: "addName",
    summary: "Define a name; 409 where its scope has it",
    access: "editor",
    body: newNameSchema,
    response: { status: 201, schema: definedNameSchema },
  },
  async ({ workbook, body }) => {
    const name = changedName(await Book.open(workbook), { id: newNameId() }, body);
    const location = apiUrl("workbooks", workbook.id, "names", name.id);
    return {
      summary: `Defined the name ${quote(name.name)}`,
      operations: await saveName(workbook, name),
      result: async (next) => ({ json: await savedName(next, name.id), headers: { location } }),
    };
  },
);

const changeName = writeRoute(
  {
    method: "PATCH",
    path: NAME_PATH,
    name: "changeName",
    summary: "Change a name; the formulas that use it follow",
    access: "editor",
    body: namePatchSchema,
    response: { status: 200, schema: definedNameSchema },
  },
  async ({ workbook, parameters, body }) => {
    const book = await Book.open(workbook);
    const former = requireName(book, parameters.name);
    const name = changedName(book, former, body);
    return {
      summary:
        name.name === former.name
          ? `Changed the name ${quote(name.name)}`
          : `Renamed the name ${quote(former.name)} to ${quote(name.name)}`,
      operations: await saveName(workbook, name),
      result: async (next) => ({ json: await savedName(next, name.id) }),
    };
  },
);

const deleteName = writeRoute(
  {
    method: "DELETE",
    path: NAME_PATH,
    name: "deleteName",
    summary: "Delete a name; the formulas that use it give #NAME?",
    access: "editor",
    response: { status: 204 },
  },
  async ({ workbook, parameters }) => {
    const { id, name } = requireName(await Book.open(workbook), parameters.name);
    return {
      summary: `Deleted the name ${quote(name)}`,
      operations: [{ kind: "names", put: [], remove: [id] }],
      result: () => ({}),
    };
  },
);

export const nameRoutes = [listNames, getName, getNamedCells, addName, changeName, deleteName];
