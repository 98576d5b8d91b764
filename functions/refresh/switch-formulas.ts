import { nameKey } from "#shared/formulas/names.ts";
import { Book } from "../formulas/book.ts";
import { arrangeColumns } from "../formulas/column-axis.ts";
import type { ImportedWorkbook } from "../formulas/exchange.ts";
import { withCells } from "../formulas/grid-changes.ts";
import { checkRoomForNames } from "../formulas/name-changes.ts";
import { rewriteFormulas, rewritten, type Rewrite } from "../formulas/rewriting.ts";
import { looseCellCount, type NameState, type SheetGrid } from "../formulas/stored.ts";
import { idsOf } from "../sheets/definitions.ts";
import { preview } from "../workbooks/apply.ts";
import { reviveSheet, type Operation, type PutOperation } from "../workbooks/operations.ts";
import {
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { carriedCells, carryingReferences, type Replacement } from "./carrying.ts";
import {
  columnFormats,
  columnFormulas,
  FileBinder,
  fileCells,
  fileNames,
} from "./file-formulas.ts";
import { FileGrid } from "./file-grid.ts";
import type { PreparedImport } from "./job.ts";
import { typingByResults } from "./uncalculated.ts";

interface Switched {
  put: PutOperation;
  former: SheetState | undefined;
  /** Absent where the file brings rows alone. */
  file: FileGrid | undefined;
}

const hasFormulas = ({ names, sheets }: WorkbookState): boolean =>
  names.length > 0 ||
  sheets.some(
    ({ grid, columns }) => looseCellCount(grid) > 0 || columns.some((each) => each.calculation),
  );

/** Formulas find a table by its name, so two files' `Table1` must differ. */
function freeTableName(wanted: string, others: readonly SheetState[]): string {
  const taken = new Set(others.map(({ grid }) => grid.table && nameKey(grid.table.name)));
  let name = wanted;
  for (let suffix = 2; taken.has(nameKey(name)); suffix++) name = `${wanted}_${suffix}`;
  return name;
}

/** Where the table will sit, without any cells yet. */
function emptyGrid({ put, former, file }: Switched, others: readonly SheetState[]): SheetGrid {
  const numbers = put.sheet.columns.map(({ number }) => number);
  const kept = former && arrangeColumns(former.grid.columns, numbers);
  if (file) {
    const { order, removals } = file.columnLayout;
    const { table } = file.grid;
    return {
      rows: file.rows.layout,
      columns: { order, removals: [...(kept?.removals ?? []), ...removals] },
      cells: {},
      formats: columnFormats(file),
      ...(table && { table: { ...table, name: freeTableName(table.name, others) } }),
    };
  }
  if (!kept) return put.sheet.grid;
  const { rows } = former.grid;
  return {
    ...former.grid,
    rows: put.keepsRevisions ? rows : { ...rows, gaps: [] },
    columns: kept,
    cells: {},
  };
}

function columnsOf({ put, file }: Switched, binder: FileBinder, rewrite: Rewrite): ColumnState[] {
  const fromFile = file && columnFormulas(binder, file);
  return put.sheet.columns.map((column) => {
    const { number, type, calculation: own } = column;
    if (!fromFile?.has(number)) {
      return own ? { ...column, calculation: rewritten(own, put.sheet.number, rewrite) } : column;
    }
    const calculation = fromFile.get(number);
    // That the results in the file are whole says nothing of those to come.
    const widens = calculation && !own && type === "integer";
    return { ...column, calculation, type: widens ? "number" : type };
  });
}

function namesOperations(
  workbook: WorkbookState,
  files: readonly FileGrid[],
  put: NameState[],
  { externals }: ImportedWorkbook,
): Operation[] {
  const [sheets, brought] = [new Set(files.map(({ sheet }) => sheet.number)), idsOf(put)];
  const remove = workbook.names
    .filter(({ id, importedWith = 0 }) => sheets.has(importedWith) && !brought.has(id))
    .map(({ id }) => id);
  const operations: Operation[] =
    put.length + remove.length > 0 ? [{ kind: "names", put, remove }] : [];
  checkRoomForNames(preview(workbook, operations).names.length);
  if (externals.length === 0) return operations;
  const byFile = new Map([...workbook.externals, ...externals].map((book) => [book.file, book]));
  return [...operations, { kind: "externals", externals: [...byFile.values()] }];
}

/**
 * The operations that put an import's sheets, with their addresses, formulas and names, and that
 * keep the workbook's other formulas on the cells that they meant.
 */
export async function withFormulas(
  workbook: WorkbookState,
  prepared: PreparedImport,
  puts: readonly PutOperation[],
): Promise<Operation[]> {
  const switched = puts.map((put, index): Switched => {
    const { grid } = prepared.sheets[index]!;
    const former = sheetByNumber(workbook, put.sheet.number);
    return { put, former, file: grid && new FileGrid(reviveSheet(put.sheet), grid) };
  });
  const others = workbook.sheets.filter(
    (sheet) => !switched.some(({ former }) => former === sheet),
  );
  const placed = switched.map((each) => ({
    ...each.put,
    sheet: { ...each.put.sheet, grid: emptyGrid(each, others) },
  }));
  const files = switched.flatMap(({ file }) => file ?? []);
  if (files.length === 0 && !hasFormulas(workbook)) return placed;

  const brought = files.length === switched.length ? prepared.workbook : undefined;
  const names = fileNames(workbook, files, brought?.names ?? []);
  const unbound: Operation = { kind: "names", put: names.map(({ state }) => state), remove: [] };
  const [before, after] = await Promise.all([
    Book.open(workbook),
    Book.open(preview(workbook, [...placed, unbound])),
  ]);
  const replacements = new Map<number, Replacement>();
  for (const { put, former, file } of switched) {
    if (!former) continue;
    replacements.set(former.number, {
      old: before.pageOf(former),
      fresh: after.pageOf(former),
      keepsRows: put.keepsRevisions ?? false,
      bringsCells: file !== undefined,
      lastRowId: put.lastRowId!,
    });
  }

  const rewrite = carryingReferences(replacements);
  const binder = new FileBinder(after, files);
  const filled = switched.map((each, index): PutOperation => {
    const { sheet } = placed[index]!;
    const replacement = replacements.get(sheet.number);
    const columns = columnsOf(each, binder, rewrite);
    const cells = [
      ...(replacement ? carriedCells(replacement, rewrite) : []),
      ...(each.file ? fileCells(binder, each.file, columns) : []),
    ];
    return { ...each.put, sheet: { ...sheet, columns, grid: withCells(sheet.grid, cells) } };
  });
  const bound = names.map(({ state, formula }) => ({
    ...state,
    formula: binder.stored(formula, { kind: "name", sheet: state.scope }),
  }));
  const operations = [
    ...filled,
    ...rewriteFormulas(workbook, rewrite, others),
    ...(brought ? namesOperations(workbook, files, bound, brought) : []),
  ];
  return [...operations, ...(await typingByResults(preview(workbook, operations), files))];
}
