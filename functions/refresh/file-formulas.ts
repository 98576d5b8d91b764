// A file's formulas and loose cells, as a workbook stores them.
import type { Area, Span } from "#shared/formulas/addresses.ts";
import { printFormula } from "#shared/formulas/print.ts";
import { invalidFormula } from "#shared/formulas/refusals.ts";
import { Problem } from "#shared/problem.ts";
import { Binder, plain, type Home, type Target } from "../formulas/binding.ts";
import type { Book } from "../formulas/book.ts";
import type { ExchangedFormula, PlacedCell } from "../formulas/exchange.ts";
import type { CellChange } from "../formulas/grid-changes.ts";
import type { Key, LooseCell, StoredFormula } from "../formulas/stored.ts";
import { columnByNumber, type ColumnState, type SheetState } from "../workbooks/state.ts";
import type { FileGrid } from "./file-grid.ts";

export const onWorksheet = (files: readonly FileGrid[], name: string) =>
  files.filter(({ grid }) => plain(grid.worksheet) === plain(name));

const overlaps = (span: Span | null, first: number, last = first): boolean =>
  !span || (span.first <= last && span.last >= first);

const liesWithin = (span: Span | null, first: number, last: number): boolean =>
  span !== null && span.first >= first && span.last <= last;

/** Compares an area with a table, its header and its totals included. */
function against({ grid, rows, columns }: FileGrid, area: Area, test: typeof liesWithin): boolean {
  const top = grid.headerRow > 0 ? grid.headerRow - 1 : rows.top;
  const bottom = rows.bottom + (grid.table?.hasTotals ? 1 : 0);
  return test(area.rows, top, bottom) && test(area.columns, columns.left, columns.right);
}

const meetsCells = ({ grid }: FileGrid, { rows, columns }: Area): boolean =>
  grid.cells.some(({ row, column }) => overlaps(rows, row - 1) && overlaps(columns, column - 1));

/** Reads references as the file meant them, whatever its sheets and columns are called here. */
export class FileBinder extends Binder {
  constructor(
    book: Book,
    private readonly files: readonly FileGrid[],
    private readonly isLenient = false,
  ) {
    super(book);
  }

  /** For a print area, which computes nothing and so may lose the further tables that it spans. */
  get lenient(): FileBinder {
    return new FileBinder(this.book, this.files, true);
  }

  /** One that names what no one sheet has is kept as text, with its result. */
  stored(formula: ExchangedFormula, home: Home): StoredFormula {
    if (typeof formula === "string") return { tree: formula, hasResult: true };
    try {
      return { tree: this.bind(formula, home), hasResult: true };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { tree: printFormula(formula), hasResult: true };
    }
  }

  protected override sheetCalled(name: string): SheetState | undefined {
    return onWorksheet(this.files, name)[0]?.sheet ?? super.sheetCalled(name);
  }

  protected override tableCalled(name: string): SheetState | undefined {
    const file = this.files.find(
      ({ grid }) => grid.table && plain(grid.table.name) === plain(name),
    );
    return file?.sheet ?? super.tableCalled(name);
  }

  protected override columnCalled(sheet: SheetState, name: string): Key | undefined {
    const [number] =
      Object.entries(sheet.origin?.columns ?? {}).find(
        ([, { header }]) => plain(header.text) === plain(name.trim()),
      ) ?? [];
    return number === undefined ? super.columnCalled(sheet, name) : Number(number);
  }

  /** Each further table of a worksheet is a sheet of its own, and the first has all else. */
  protected override targetOf(wanted: { sheet: SheetState; area: Area }): Target {
    const own = this.files.find(({ sheet }) => sheet.number === wanted.sheet.number);
    if (!own) return super.targetOf(wanted);
    const { area } = wanted;
    const tables = onWorksheet(this.files, own.grid.worksheet);
    const first = tables[0]!;
    const met = tables.filter((file) => against(file, area, overlaps));
    const further = met.find((file) => file !== first);
    if (!further) return first;
    if (against(further, area, liesWithin)) return further;
    if (met.length === 1 && !meetsCells(first, area)) return further;
    if (this.isLenient) return first;
    throw invalidFormula(1, "its range is spread over several sheets here");
  }
}

/** The formulas of the columns that the file has, by number. Those without one are there too. */
export function columnFormulas(binder: FileBinder, { sheet, grid, rows }: FileGrid) {
  const formulas = new Map<number, StoredFormula | undefined>();
  grid.columns.forEach((placed, index) => {
    const number = grid.numbers[index];
    if (!placed || !number) return;
    const at = { row: rows.top, column: placed.column - 1 };
    const formula =
      placed.formula && binder.stored(placed.formula, { kind: "column", sheet: sheet.number, at });
    // Text could not follow each row, so such a column keeps its values alone.
    formulas.set(number, typeof formula?.tree === "object" ? formula : undefined);
  });
  return formulas;
}

/** The row has the value of a table's cell, unless it had to make text of it. */
function inTable({ value }: PlacedCell, column: ColumnState): LooseCell {
  const isText = value === null || typeof value === "string";
  return {
    ...(column.type === "text" && !isText && { value }),
    ...(column.calculation && { isConstant: true }),
  };
}

export function fileCells(
  binder: FileBinder,
  file: FileGrid,
  columns: readonly ColumnState[],
): CellChange[] {
  const byNumber = new Map(columns.map((column) => [column.number, column]));
  return file.grid.cells.flatMap((placed) => {
    const at = { row: placed.row - 1, column: placed.column - 1 };
    const [row, key] = [file.rows.keyAt(at.row), file.columns.keyAt(at.column)];
    const column = byNumber.get(key);
    if (key > 0 && !column) return [];

    const { value, format, isHidden } = placed;
    const home = { kind: "cell", sheet: file.sheet.number, at } as const;
    const formula = placed.formula && binder.stored(placed.formula, home);
    let content: LooseCell = { ...(value !== null && { value }), ...(formula && { formula }) };
    if (!formula && column && row > 0) content = inTable(placed, column);
    return { row, column: key, cell: { ...content, format, isHidden, isImported: true } };
  });
}

export const columnFormats = ({ sheet, grid }: FileGrid): Record<Key, string> =>
  Object.fromEntries(
    grid.columns.flatMap((placed, index) => {
      const column = columnByNumber(sheet, grid.numbers[index] ?? 0);
      return column && placed?.format ? [[column.number, placed.format]] : [];
    }),
  );
