import type { Area, Position, Span } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { invalidFormula } from "#shared/formulas/refusals.ts";
import {
  mapReferences,
  type AreaReference,
  type Formula,
  type NameReference,
  type Reference,
  type TableReference,
} from "#shared/formulas/tree.ts";
import type { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { resolveName, type Book } from "./book.ts";
import type { ColumnAxis } from "./column-axis.ts";
import type { RowKeys } from "./row-axis.ts";
import {
  AFTER_ALL_ROWS,
  BEFORE_ALL_ROWS,
  type BoundFormula,
  type BoundReference,
  type End,
  type Ends,
  type Key,
} from "./stored.ts";

/** A sheet as the writer of a formula saw it. */
export interface Target {
  sheet: SheetState;
  rows: RowKeys;
  columns: Pick<ColumnAxis, "keyAt">;
}

/** Where a formula stands, which decides what a reference without `$` follows. */
export type Home =
  /** The cell that it names. */
  | { kind: "cell"; sheet: number; at: Position }
  /** The column that it names, and the row as far from each row as it is from `at`. */
  | { kind: "column"; sheet: number; at: Position }
  /** The cell that it names, in a formula that is only being evaluated. */
  | { kind: "free"; sheet: number | null; at: Position }
  /** The cell as far from the one that uses the name as it is from A1. */
  | { kind: "name"; sheet: number | null };

export const plain = (text: string): string => text.normalize("NFC").toLowerCase();

export const fileNameOf = (path: string): string => plain(path.split(/[\\/]/).at(-1)!);

/** The name by which a formula reaches this workbook itself. */
export const ownFileOf = ({ name }: WorkbookState): string => `${name}.xlsx`;

function isOwnFile(workbook: WorkbookState, path: string): boolean {
  const uploaded = workbook.sheets.flatMap(({ origin }) => origin?.filename ?? []);
  const own = [workbook.name, ownFileOf(workbook), ...uploaded];
  return own.some((name) => fileNameOf(name) === fileNameOf(path));
}

const unknown = ({ position = 1 }: Reference, reason: string): Problem =>
  invalidFormula(position, reason);

/** Ties written references to the sheets, columns and rows that they mean at one version. */
export class Binder {
  constructor(protected readonly book: Book) {}

  /** @throws {Problem} for a sheet, a table or a column that does not exist. */
  bind(formula: Formula, home: Home): BoundFormula {
    return mapReferences(formula, (reference) => this.bindReference(reference, home));
  }

  protected sheetCalled(name: string): SheetState | undefined {
    const { sheets } = this.book.workbook;
    return (
      sheets.find((sheet) => plain(sheet.name) === plain(name)) ??
      sheets.find(({ id }) => id === plain(name))
    );
  }

  /** The sheet that has the cells of an area. */
  protected targetOf(wanted: { sheet: SheetState; area: Area }): Target {
    return this.book.pageOf(wanted.sheet);
  }

  protected columnCalled(sheet: SheetState, name: string): Key | undefined {
    const column =
      sheet.columns.find((candidate) => plain(candidate.name) === plain(name)) ??
      sheet.columns.find(({ id }) => id === plain(name));
    return column?.number;
  }

  private bindReference(reference: Reference, home: Home): BoundReference {
    if (reference.workbook !== undefined && !isOwnFile(this.book.workbook, reference.workbook)) {
      return { kind: "external", written: { ...reference, position: undefined } };
    }
    switch (reference.kind) {
      case "area":
        return this.bindArea(reference, home);
      case "table":
        return this.bindTable(reference, home);
      case "name":
        return this.bindName(reference, home);
    }
  }

  private requireSheet(reference: Reference, name: string | undefined, home: Home): SheetState {
    const own = home.sheet === null ? this.book.pages[0] : this.book.page(home.sheet);
    const sheet = name === undefined ? own?.sheet : this.sheetCalled(name);
    if (sheet) return sheet;
    throw unknown(reference, `there is no sheet${name === undefined ? "" : ` ${quote(name)}`}`);
  }

  protected tableCalled(name: string): SheetState | undefined {
    const isIt = ({ grid }: SheetState) => grid.table && nameKey(grid.table.name) === nameKey(name);
    return this.book.workbook.sheets.find(isIt) ?? this.sheetCalled(name);
  }

  private bindArea(reference: AreaReference, home: Home): BoundReference {
    const { area, sheet: written, lastSheet } = reference;
    const target = this.targetOf({ sheet: this.requireSheet(reference, written, home), area });
    const sheet = target.sheet.number;
    const columnOrigin = home.kind === "name" ? 0 : undefined;
    return {
      kind: "area",
      sheet,
      ...(lastSheet && { lastSheet: this.requireSheet(reference, lastSheet, home).number }),
      isQualified: written !== undefined || home.kind === "name" || sheet !== home.sheet,
      rows: area.rows && bindRows(area.rows, target, home),
      columns: area.columns && bindSpan(area.columns, target.columns, columnOrigin),
    };
  }

  private bindTable(reference: TableReference, home: Home): BoundReference {
    const { table, sections } = reference;
    const sheet =
      table === undefined ? this.requireSheet(reference, table, home) : this.tableCalled(table);
    if (!sheet) throw unknown(reference, `there is no table or sheet ${quote(table)}`);
    const columns = reference.columns.map((name) => {
      const key = this.columnCalled(sheet, name);
      if (key !== undefined) return key;
      throw unknown(reference, `${quote(sheet.name)} has no column ${quote(name)}`);
    });
    const form = table === undefined && home.kind !== "name" ? "unqualified" : "qualified";
    return { kind: "table", sheet: sheet.number, form, sections, columns };
  }

  private bindName(reference: NameReference, home: Home): BoundReference {
    const { name, sheet, workbook } = reference;
    if (sheet !== undefined) {
      const isFile = !this.sheetCalled(sheet) && isOwnFile(this.book.workbook, sheet);
      const scope = isFile ? "workbook" : this.requireSheet(reference, sheet, home).number;
      return { kind: "name", name, scope };
    }
    if (workbook !== undefined) return { kind: "name", name, scope: "workbook" };
    const table = !resolveName(this.book.workbook, { name }, home.sheet) && this.tableCalled(name);
    if (!table) return { kind: "name", name };
    return { kind: "table", sheet: table.number, form: "bare", sections: [], columns: [] };
  }
}

/** Without an `origin`, an end that lacks `$` is tied to its row or column like any other. */
function bindSpan(span: Span, axis: Pick<RowKeys, "keyAt">, origin?: number): Ends {
  const end = (index: number, isFixed: boolean): End =>
    isFixed || origin === undefined
      ? { key: axis.keyAt(index), isFixed }
      : { offset: index - origin };
  return [end(span.first, span.firstFixed), end(span.last, span.lastFixed)];
}

function bindRows(span: Span, { sheet, rows }: Target, home: Home): Ends {
  const origin = home.kind === "name" ? 0 : home.kind === "column" ? home.at.row : undefined;
  const ends = bindSpan(span, rows, origin);
  const isRunningTotal =
    home.kind === "cell" &&
    home.sheet === sheet.number &&
    home.at.row === span.last &&
    !span.lastFixed;
  return isRunningTotal ? ends : followingTable(ends, [span.first, span.last], rows);
}

/** A range over all of a table's rows keeps covering them, as it does in an Excel table. */
export function followingTable(ends: Ends, [top, bottom]: [number, number], rows: RowKeys): Ends {
  const [first, last] = ends;
  if (!("key" in first && "key" in last) || top > rows.top || top === bottom) return ends;
  if (bottom < rows.bottom || rows.bottom < rows.top) return ends;
  return [
    top === rows.top ? { ...first, key: BEFORE_ALL_ROWS } : first,
    bottom === rows.bottom ? { ...last, key: AFTER_ALL_ROWS } : last,
  ];
}
