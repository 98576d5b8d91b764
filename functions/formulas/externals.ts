// References to other workbooks read what the file last knew of them.
import { parseAddress, SHEET_COLUMNS, SHEET_ROWS } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { Range, type Grid, type Run } from "#shared/formulas/ranges.ts";
import { bareReferences, type Reference } from "#shared/formulas/tree.ts";
import type { Value } from "#shared/formulas/values.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { fileNameOf } from "./binding.ts";
import type { ExternalBook } from "./exchange.ts";

class KnownCells implements Grid {
  height = 0;
  width = 0;
  private readonly columns: Map<number, Value>[] = [];

  constructor(cells: Record<string, Value>) {
    const placed = Object.entries(cells).flatMap(([address, value]) => {
      const at = parseAddress(address);
      return at ? { ...at, value } : [];
    });
    for (const { row, column, value } of placed.sort((a, b) => a.row - b.row)) {
      (this.columns[column] ??= new Map()).set(row, value);
      this.height = row + 1;
      this.width = Math.max(this.width, column + 1);
    }
  }

  cell(row: number, column: number): Value {
    return this.columns[column]?.get(row) ?? null;
  }

  runs(column: number, top: number, bottom: number): Run[] {
    return [...(this.columns[column] ?? [])]
      .filter(([row]) => row >= top && row <= bottom)
      .map(([row, value]) => ({ kind: "values", row, values: [value] }));
  }
}

const same = (a = "", b = ""): boolean => nameKey(a) === nameKey(b);

class KnownBook {
  private readonly sheets: { name: string; grid: Grid }[];

  constructor(private readonly book: ExternalBook) {
    this.sheets = book.sheets.map(({ name, cells }) => ({ name, grid: new KnownCells(cells) }));
  }

  /** Absent where the file kept nothing of what is named. */
  operand(reference: Reference): Range | undefined {
    const to = reference.kind === "name" ? this.meaningOf(reference) : reference;
    const grid = this.sheets.find(({ name }) => same(name, to?.sheet))?.grid;
    if (to?.kind !== "area" || !grid?.height) return undefined;
    const { rows, columns } = to.area;
    const [bottom, right] = [rows?.last ?? SHEET_ROWS - 1, columns?.last ?? SHEET_COLUMNS - 1];
    return new Range(grid, rows?.first ?? 0, columns?.first ?? 0, bottom, right);
  }

  private meaningOf({ name, sheet }: Reference & { name: string }): Reference | undefined {
    const called = this.book.names.filter((each) => same(each.name, name));
    const found =
      called.find(({ scope }) => same(scope, sheet)) ?? called.find(({ scope }) => !scope);
    return typeof found?.formula === "object" ? bareReferences(found.formula)?.[0] : undefined;
  }
}

const opened = new WeakMap<ExternalBook, KnownBook>();

export function externalBook({ externals }: WorkbookState, { workbook = "" }: Reference) {
  const book =
    externals.find(({ file }) => file === workbook) ??
    externals.find(({ file }) => fileNameOf(file) === fileNameOf(workbook));
  if (book && !opened.has(book)) opened.set(book, new KnownBook(book));
  return book && opened.get(book);
}
