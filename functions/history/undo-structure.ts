import { quote } from "#shared/wording.ts";
import { droppingLooseLinks } from "../links/link-ends.ts";
import { columnTest } from "../queries/filtering.ts";
import { Frame } from "../queries/frame.ts";
import { holdsAnyOf } from "../queries/lookup.ts";
import { anyOf, not } from "../queries/masks.ts";
import { emptyCells } from "../queries/segment-tests.ts";
import { selectRows } from "../queries/selection.ts";
import { checkSheetName, idsOf, redefine } from "../sheets/definitions.ts";
import { applyEntry, preview } from "../workbooks/apply.ts";
import { loadVersion } from "../workbooks/load.ts";
import type { Entry, Operation } from "../workbooks/operations.ts";
import {
  columnByNumber,
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type ViewState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { keepingPrivate } from "./keep-private.ts";
import { filesOnlyIn, putBack } from "./restore.ts";
import { isSame, pick, revert, type Three } from "./three-way.ts";
import { undoConflict } from "./undo-conflict.ts";
import { revertNames } from "./undo-formulas.ts";

function revertColumns(sheet: Three<SheetState>): ColumnState[] {
  const { was, made, now } = sheet;
  const numbersOf = ({ columns }: SheetState) => columns.map(({ number }) => number);
  const columns: ColumnState[] = [];
  for (const number of new Set([...numbersOf(now), ...numbersOf(was)])) {
    const column = pick(sheet, (each) => columnByNumber(each, number));
    const name = `the column ${quote((column.now ?? column.was)!.name)}`;
    const reverted = revert(column, name);
    if (!reverted) continue;
    if (column.now) columns.push(reverted);
    else columns.splice(was.columns.indexOf(reverted), 0, reverted);
  }
  if (idsOf(columns).size < columns.length) throw undoConflict("another column has taken its id");

  const isMove =
    was.columns.length === made.columns.length && !isSame(numbersOf(was), numbersOf(made));
  if (!isMove) return columns;
  const order = revert(pick(sheet, numbersOf), "the order of the columns");
  return order.map((number) => columns.find((column) => column.number === number)!);
}

/** Whether the old definition alone would show the old cells. A retype may have lost detail. */
const keepsCells = ({ was, made, now }: Three<SheetState>): boolean =>
  was.columns.every(({ number, type }) => {
    const changed = columnByNumber(made, number);
    return changed ? changed.type === type : now.sources[number]?.type === type;
  });

/** Taking a new column away must not take with it what has been typed there since. */
async function checkNewColumnsUnused({ was, made, now }: Three<SheetState>): Promise<void> {
  if (now.changedAt === made.changedAt) return;
  for (const column of now.columns) {
    if (column.number in was.sources || !columnByNumber(made, column.number)) continue;
    const frame = await Frame.stored(now);
    const blank = [
      columnTest(frame, column, emptyCells),
      holdsAnyOf(frame, column, [column.default ?? null]),
    ];
    const { total } = await selectRows(frame, [not(anyOf(blank))]);
    if (total > 0) throw undoConflict(`the column ${quote(column.name)} has been filled in since`);
  }
}

async function revertSheet(
  states: Three<WorkbookState>,
  number: number,
  isRedefinition: boolean,
): Promise<Operation[]> {
  const { was, made, now } = pick(states, (state) => sheetByNumber(state, number));
  if (isRedefinition && was && made && now && keepsCells({ was, made, now })) {
    const sheet = { was, made, now };
    await checkNewColumnsUnused(sheet);
    return redefine(states.now, now, {
      name: revert(
        pick(sheet, ({ name }) => name),
        "the sheet's name",
      ),
      geometry: revert(
        pick(sheet, ({ geometry }) => geometry),
        "the sheet's geometry",
      ),
      refresh: revert(
        pick(sheet, ({ refresh }) => refresh),
        "how it is refreshed",
      ),
      columns: revertColumns(sheet),
    });
  }

  if (now?.changedAt !== made?.changedAt)
    throw undoConflict(`${quote((now ?? made)!.name)} has changed since`);
  if (!was) return [{ kind: "remove-sheet", sheet: number }];
  checkSheetName(states.now, was.name, number);
  if (!now && idsOf(states.now.sheets).has(was.id))
    throw undoConflict("another sheet has taken its id");
  return [putBack(states.was, was)];
}

function revertFiles({ was, made, now }: Three<WorkbookState>): Operation {
  const present = idsOf(now.files);
  const remove = filesOnlyIn(made, was).map(({ id }) => id);
  const put = filesOnlyIn(was, made).filter(({ id }) => !present.has(id));
  const staying = now.files.filter(({ id }) => !remove.includes(id));
  const rival = staying.find(({ name }) => put.some((file) => file.name === name));
  if (rival) throw undoConflict(`another file is now called ${quote(rival.name)}`);
  return { kind: "files", put, remove };
}

function revertLinks({ was, made, now }: Three<WorkbookState>): Operation {
  const [before, after, present] = [idsOf(was.links), idsOf(made.links), idsOf(now.links)];
  const kept = now.links.filter(({ id }) => before.has(id) || !after.has(id));
  const returning = was.links.filter(({ id }) => !after.has(id) && !present.has(id));
  return { kind: "links", links: [...kept, ...returning] };
}

/** The front page follows the views, since taking its view away clears it. */
function revertViews(states: Three<WorkbookState>): Operation[] {
  const put: ViewState[] = [];
  const remove: string[] = [];
  for (const id of idsOf([...states.was.views, ...states.made.views])) {
    const view = pick(states, ({ views }) => views.find((each) => each.id === id));
    const reverted = revert(view, `the view ${quote((view.made ?? view.was)!.name)}`);
    if (reverted === view.now) continue;
    if (reverted) put.push(reverted);
    else remove.push(id);
  }
  const operation: Operation = { kind: "views", put, remove };
  const wanted = revert(
    pick(states, ({ frontPage }) => frontPage),
    "the front page",
  );
  const { views } = preview(states.now, [operation]);
  const frontPage = views.find(({ id }) => id === wanted)?.id ?? null;
  return [operation, { kind: "properties", properties: { frontPage } }];
}

/** Undoes a change to sheets, columns, links, views, names or the workbook's name, by comparing three states. */
export async function undoStructure(workbook: WorkbookState, entry: Entry): Promise<Operation[]> {
  const was = await loadVersion(workbook.id, entry.version - 1);
  const made = applyEntry(was, entry);
  if (was.public !== made.public || entry.operations.every(({ kind }) => kind === "privacy")) {
    throw undoConflict("it changed who may read the workbook");
  }

  const states = { was, made, now: workbook };
  const revertText = (key: "name" | "description" | "publisher" | "licence") =>
    revert(
      pick(states, (state) => state[key]),
      `the workbook's ${key}`,
    );
  const properties = {
    name: revertText("name"),
    description: revertText("description"),
    publisher: revertText("publisher"),
    licence: revertText("licence"),
  };
  const operations: Operation[] = [
    { kind: "properties", properties },
    ...revertViews(states),
    ...revertNames(states),
  ];

  const isPut = (number: number) =>
    entry.operations.some((each) => each.kind === "put-sheet" && each.sheet.number === number);
  // Sheets that the change added go first, to free their names for those that come back.
  const added = made.sheets.filter(({ number }) => !sheetByNumber(was, number));
  for (const { number } of [...added, ...was.sheets]) {
    if (sheetByNumber(was, number)?.definedAt === sheetByNumber(made, number)?.definedAt) continue;
    const now = preview(workbook, operations);
    operations.push(...(await revertSheet({ was, made, now }, number, !isPut(number))));
  }
  operations.push(revertLinks(states), revertFiles(states));
  return keepingPrivate(workbook, was, droppingLooseLinks(workbook, operations));
}
