import { nameKey } from "#shared/formulas/names.ts";
import { Frame } from "../queries/frame.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { ColumnAxis } from "./column-axis.ts";
import { RowAxis } from "./row-axis.ts";
import type { BoundName, NameState } from "./stored.ts";

const SHEETS_AT_ONCE = 16;

/** A sheet by letters and numbers. Its frame has the cells as they are stored, without formulas. */
export class Page {
  private rowAxis?: RowAxis;
  readonly columns: ColumnAxis;

  constructor(
    readonly sheet: SheetState,
    readonly frame: Frame,
  ) {
    this.columns = new ColumnAxis(sheet.grid.columns);
  }

  get rows(): RowAxis {
    return (this.rowAxis ??= RowAxis.of(this.frame));
  }
}

const books = new WeakMap<WorkbookState, Book>();
const nameIndexes = new WeakMap<readonly NameState[], Map<string, NameState>>();

export const scopedKey = (name: string, scope: number | null): string =>
  `${scope}!${nameKey(name)}`;

/** The name of exactly this scope. */
export function nameIn({ names }: WorkbookState, name: string, scope: number | null) {
  const index =
    nameIndexes.get(names) ??
    new Map(names.map((each) => [scopedKey(each.name, each.scope), each]));
  nameIndexes.set(names, index);
  return index.get(scopedKey(name, scope));
}

/** What a name means in a formula of the sheet `home`. There, the sheet's hides the workbook's. */
export function resolveName(
  workbook: WorkbookState,
  { name, scope }: Omit<BoundName, "kind">,
  home: number | null,
): NameState | undefined {
  const nearest = scope === "workbook" ? null : (scope ?? home);
  return nameIn(workbook, name, nearest) ?? nameIn(workbook, name, null);
}

/** A workbook at one version, opened far enough to give every cell its address. */
export class Book {
  private readonly byNumber: Map<number, Page>;

  private constructor(
    readonly workbook: WorkbookState,
    readonly pages: readonly Page[],
  ) {
    this.byNumber = new Map(pages.map((page) => [page.sheet.number, page]));
  }

  static async open(workbook: WorkbookState): Promise<Book> {
    const openPage = async (sheet: SheetState) => new Page(sheet, await Frame.stored(sheet));
    const book =
      books.get(workbook) ??
      new Book(workbook, await mapLimited(workbook.sheets, SHEETS_AT_ONCE, openPage));
    books.set(workbook, book);
    return book;
  }

  /** Absent for a sheet that has been deleted. */
  page(number: number): Page | undefined {
    return this.byNumber.get(number);
  }

  pageOf({ number }: SheetState): Page {
    return this.byNumber.get(number)!;
  }

  /** The sheets of `Jan:Dec!A1`. None where an end has been deleted. */
  pagesBetween(first: number, last = first): Page[] {
    const ends = [first, last].map((number) => this.pages.indexOf(this.page(number)!));
    return ends.includes(-1) ? [] : this.pages.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  /** The names whose scope exists. */
  get names(): NameState[] {
    return this.workbook.names.filter(({ scope }) => scope === null || this.page(scope));
  }
}
