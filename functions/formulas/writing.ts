// A stored formula as it reads at one version.
import { fixedSpan, printAddress, type Position } from "#shared/formulas/addresses.ts";
import { nameFault } from "#shared/formulas/names.ts";
import { printFormula, quoteSheet } from "#shared/formulas/print.ts";
import { mapReferences, type Formula, type Reference } from "#shared/formulas/tree.ts";
import { columnByNumber, type SheetState } from "../workbooks/state.ts";
import { ownFileOf } from "./binding.ts";
import { resolveName, type Book, type Page } from "./book.ts";
import { locateArea, locateTable, tableColumns } from "./locating.ts";
import type { BoundArea, BoundName, BoundTable, NameState, StoredFormula } from "./stored.ts";

/** The sheet and the cell that a formula is read from. */
export interface Viewpoint extends Position {
  sheet: number | null;
}

export const cellLabel = (sheet: SheetState, at: Position): string =>
  `${quoteSheet(sheet.name)}!${printAddress(at)}`;

export const nameLabel = (book: Book, { name, scope }: NameState): string =>
  scope === null ? name : `${quoteSheet(book.page(scope)!.sheet.name)}!${name}`;

/** A sheet's name serves for its table, or its id where the name has spaces or the like. */
const tableName = ({ grid, name, id }: SheetState): string =>
  grid.table?.name ?? (nameFault(name) === undefined ? name : id);

export class Writer {
  /** @param exportedNames For a file: what its sheets are called, in order. */
  constructor(
    private readonly book: Book,
    private readonly exportedNames?: readonly string[],
  ) {}

  /** Starts with `=`. */
  text(formula: StoredFormula, from: Viewpoint): string {
    const written = this.write(formula, from);
    return typeof written === "string" ? written : printFormula(written);
  }

  write({ tree }: StoredFormula, from: Viewpoint): Formula | string {
    if (typeof tree === "string") return tree;
    return mapReferences(tree, (bound): Reference | null => {
      if (bound.kind === "external") return bound.written;
      if (bound.kind === "name") return this.writeName(bound, from);
      const page = this.book.page(bound.sheet);
      if (!page) return null;
      return bound.kind === "area"
        ? this.writeArea(page, bound, from)
        : this.writeTable(page, bound, from);
    });
  }

  sheetName(page: Page): string {
    return this.exportedNames?.[this.book.pages.indexOf(page)] ?? page.sheet.name;
  }

  private writeArea(page: Page, bound: BoundArea, from: Viewpoint): Reference | null {
    const area = locateArea(page, bound, from);
    const last = bound.lastSheet === undefined ? page : this.book.page(bound.lastSheet);
    if (!area || !last) return null;
    return {
      kind: "area",
      area,
      ...(bound.isQualified && { sheet: this.sheetName(page) }),
      ...(last !== page && { lastSheet: this.sheetName(last) }),
    };
  }

  private writeTable(page: Page, bound: BoundTable, from: Viewpoint): Reference | null {
    const { sheet } = page;
    if (this.exportedNames && !sheet.grid.table) return this.tableAsArea(page, bound, from);
    if (bound.form === "bare") return { kind: "name", name: tableName(sheet) };
    const ends = bound.columns.length > 0 ? tableColumns(page, bound) : [];
    const columns = [...new Set(ends)].map(
      (index) => columnByNumber(sheet, page.columns.keyAt(index))?.name,
    );
    if (!ends || columns.includes(undefined)) return null;
    return {
      kind: "table",
      ...((bound.form === "qualified" || this.exportedNames) && { table: tableName(sheet) }),
      sections: bound.sections,
      columns: columns as string[],
    };
  }

  /** A file has no table for a sheet that came without one. */
  private tableAsArea(page: Page, bound: BoundTable, from: Viewpoint): Reference | null {
    const isOwnRow = bound.sections.includes("this row");
    const found = locateTable(page, bound, isOwnRow ? { ...from, row: page.rows.top } : from);
    if (!found) return null;
    const rows = isOwnRow
      ? { first: from.row, last: from.row, firstFixed: false, lastFixed: false }
      : fixedSpan(found.top, found.bottom);
    return {
      kind: "area",
      area: { rows, columns: fixedSpan(found.left, found.right) },
      ...(bound.form !== "unqualified" && { sheet: this.sheetName(page) }),
    };
  }

  private writeName(bound: BoundName, from: Viewpoint): Reference | null {
    const { workbook } = this.book;
    const { scope } = bound;
    const name = resolveName(workbook, bound, from.sheet)?.name ?? bound.name;
    if (typeof scope === "number") {
      const page = this.book.page(scope);
      return page ? { kind: "name", name, sheet: this.sheetName(page) } : null;
    }
    const isHidden =
      scope === "workbook" && (resolveName(workbook, { name }, from.sheet)?.scope ?? null) !== null;
    return { kind: "name", name, ...(isHidden && { workbook: ownFileOf(workbook) }) };
  }
}
