import { nameKey } from "#shared/formulas/names.ts";
import { Book } from "../formulas/book.ts";
import { arrangeColumns } from "../formulas/column-axis.ts";
import { withCells } from "../formulas/grid-changes.ts";
import { checkRoomForNames } from "../formulas/name-changes.ts";
import { rewriteFormulas, rewritten, type Rewrite } from "../formulas/rewriting.ts";
import { looseCellCount, type SheetGrid } from "../formulas/stored.ts";
import { preview } from "../workbooks/apply.ts";
import { reviveSheet, type Operation, type PutOperation } from "../workbooks/operations.ts";
import {
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { carriedCells, carryingReferences, type Replacement } from "./carrying.ts";
import { columnFormats, columnFormulas, FileBinder, fileCells } from "./file-formulas.ts";
import { FileGrid } from "./file-grid.ts";
import { FileNames, knowing } from "./file-names.ts";
import { settlingColumns } from "./first-results.ts";
import type { PreparedImport } from "./job.ts";
import { followingMergedText } from "./merged-values.ts";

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
function freeTableName(wanted: string, others: readonly Pick<SheetState, "grid">[]): string {
  const taken = new Set(others.map(({ grid }) => grid.table && nameKey(grid.table.name)));
  let name = wanted;
  for (let suffix = 2; taken.has(nameKey(name)); suffix++) name = `${wanted}_${suffix}`;
  return name;
}

/** Where the table will sit, without any cells yet. */
function emptyGrid(
  { put, former, file }: Switched,
  others: readonly Pick<SheetState, "grid">[],
): SheetGrid {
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

function columnsOf(
  put: PutOperation,
  rewrite: Rewrite,
  fromFile?: ReturnType<typeof columnFormulas>,
): ColumnState[] {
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

function replacementsOf(switched: readonly Switched[], before: Book, after: Book) {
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
  return replacements;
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
  const placed: PutOperation[] = [];
  for (const each of switched) {
    const grid = emptyGrid(each, [...others, ...placed.map(({ sheet }) => sheet)]);
    placed.push({ ...each.put, sheet: { ...each.put.sheet, grid } });
  }
  if (prepared.workbooks.length === 0 && !hasFormulas(workbook)) return placed;

  let outline = preview(workbook, placed);
  const sources = prepared.workbooks.map(({ sheets, names }) => {
    const files = sheets.flatMap((index) => switched[index]!.file ?? []);
    // A name could not be trusted over a sheet that the file only adds rows to.
    const own = files.length === sheets.length ? new FileNames(outline, files, names) : undefined;
    if (own) outline = preview(outline, [own.unbound]);
    return { files, names: own };
  });
  checkRoomForNames(outline.names.length);
  const [before, after] = await Promise.all([Book.open(workbook), Book.open(outline)]);
  const replacements = replacementsOf(switched, before, after);
  const rewrite = carryingReferences(replacements);
  const binders = sources.map(({ files }) => new FileBinder(after, files));

  const filling = switched.map(async ({ put, file }, index): Promise<PutOperation> => {
    const { sheet } = placed[index]!;
    const replacement = replacements.get(sheet.number);
    const binder = binders[prepared.workbooks.findIndex(({ sheets }) => sheets.includes(index))];
    const columns = columnsOf(put, rewrite, file && binder && columnFormulas(binder, file));
    const cells = [
      ...(replacement
        ? await followingMergedText(replacement, carriedCells(replacement, rewrite))
        : []),
      ...(file && binder ? fileCells(binder, file, columns) : []),
    ];
    return { ...put, sheet: { ...sheet, columns, grid: withCells(sheet.grid, cells) } };
  });
  const operations = [
    ...(await Promise.all(filling)),
    ...rewriteFormulas(workbook, rewrite, others),
    ...sources.flatMap(({ names }, index) => names?.bound(binders[index]!) ?? []),
    ...knowing(
      workbook,
      prepared.workbooks.flatMap(({ externals }) => externals),
    ),
  ];
  const imported = sources.flatMap(({ files }) => files);
  return [...operations, ...(await settlingColumns(preview(workbook, operations), imported))];
}
