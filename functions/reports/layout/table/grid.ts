import type { RichCell, RichRow, TableColumn, TableRow } from "#shared/api/reports/table.ts";
import type { Align, FillSpec, TextStyleSpec } from "#shared/api/reports/values.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import type { Block } from "../block.ts";
import { boxed } from "../box.ts";
import { type Context, styled } from "../context.ts";
import type { DocumentElement } from "../document.ts";
import type { ElementOf } from "../kind.ts";
import { destinationOf, linked } from "../links.ts";
import { marked } from "../marked.ts";
import { termMarks } from "../marks.ts";
import { stack, stackOf } from "../stack.ts";
import { type Look, lookOf } from "../text/look.ts";
import { textBlock } from "../text/text-block.ts";
import { colors } from "../theme.ts";

export type Table = ElementOf<"table">;
type GivenRow = RichRow<DocumentElement>;

const MOST_CELLS = 20_000_000;
const GROUP_INDENT = 10;
const NUMBER = /^[(+\-−]?\p{Sc}?\s?[-−]?(?!0\d)\d[\d.,'’\s]*(%|\p{Sc})?\)?$/u;

export interface Column {
  width: TableColumn["width"];
  align: Align;
  context: Context;
  look: Look;
}

/** A cell that is more than plain text. It stands in every place of the grid that it spans. */
export interface Cell {
  block: Block;
  spec: RichCell<DocumentElement>;
  row: number;
  lastRow: number;
  column: number;
  columnSpan: number;
}

export interface Row {
  /** By column. Plain text stays a string, since there may be millions of such cells. */
  cells: readonly (string | Cell | undefined)[];
  role: GivenRow["role"];
  level: number;
  background: FillSpec | undefined;
  /** The last row that a cell of this one reaches. */
  reach: number;
  /** The row that heads the innermost group around this one. */
  group: number | undefined;
}

export interface Grid {
  columns: Column[];
  rows: Row[];
  headerRows: number;
}

const cellsOf = (row: TableRow<DocumentElement>) => (Array.isArray(row) ? row : row.cells);
const isText = (cell: unknown) => typeof cell === "string";

function holdsNumbers(rows: Table["rows"], column: number): boolean {
  let found = false;
  for (const row of rows) {
    const cell = Array.isArray(row) || !row.role ? cellsOf(row)[column] : undefined;
    const isRich = typeof cell === "object" && cell !== null;
    const text = isRich && (cell.columnSpan ?? 1) === 1 ? cell.text : cell;
    if (typeof text === "string" && text !== "" && !NUMBER.test(text)) return false;
    found ||= typeof text === "number" || (typeof text === "string" && text !== "");
  }
  return found;
}

function givenRows({ columns = [], rows }: Table): { given: Table["rows"]; headerRows: number } {
  const titles = columns.map((column) =>
    typeof column === "string" ? column : (column.title ?? ""),
  );
  const firstBody = rows.findIndex((row) => Array.isArray(row) || row.role !== "header");
  const own = firstBody === -1 ? rows.length : firstBody;
  if (!titles.some(Boolean)) return { given: rows, headerRows: own };
  const header: GivenRow = { role: "header", cells: titles };
  return { given: [...rows.slice(0, own), header, ...rows.slice(own)], headerRows: own + 1 };
}

class GridBuilder implements Grid {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  readonly headerRows: number;
  readonly #given: Table["rows"];
  /** Cells from rows above that reach further down. */
  #hanging: Cell[] = [];
  #groups: number[] = [];
  #numbers: Intl.NumberFormat | undefined;

  constructor(
    readonly table: Table,
    readonly context: Context,
  ) {
    const { given, headerRows } = givenRows(table);
    this.#given = given;
    this.headerRows = headerRows;
    this.#widenTo(
      given.reduce((most, row) => Math.max(most, cellsOf(row).length), table.columns?.length ?? 0),
    );
    for (const row of given) this.#add(Array.isArray(row) ? { cells: row } : row);
  }

  #widenTo(count: number): void {
    if (count > limits.sheetColumns || count * this.#given.length > MOST_CELLS) {
      const most = `${formatCount(limits.sheetColumns)} columns and ${formatCount(MOST_CELLS)} cells`;
      throw new Problem(
        422,
        "table-too-large",
        `A table has at most ${most}. Print fewer of them.`,
      );
    }
    while (this.columns.length < count) {
      const given = this.table.columns?.[this.columns.length];
      const { width, align: asked, style }: TableColumn = typeof given === "object" ? given : {};
      const own = asked ?? style?.align ?? this.context.style.align;
      const isNumeric =
        !asked && !style?.align && holdsNumbers(this.table.rows, this.columns.length);
      const align = isNumeric ? "right" : own;
      const context = styled(this.context, style, { align });
      this.columns.push({
        width,
        align: align === "justify" ? "left" : align,
        context,
        look: lookOf(context),
      });
    }
  }

  #add(given: GivenRow): void {
    const { role, level = 0 } = given;
    const index = this.rows.length;
    if (role && role !== "subtotal") {
      this.#groups = this.#groups.filter((at) => role === "group" && this.rows[at]!.level < level);
    }
    const isPlain = !role && !given.style && !this.context.fillFields && this.#hanging.length === 0;
    const cells = isPlain && given.cells.every(isText) ? given.cells : this.#spread(given);
    this.#hanging =
      this.#hanging.length > 0
        ? this.#hanging.filter(({ lastRow }) => lastRow > index)
        : this.#hanging;
    const reach = this.#hanging.reduce((last, { lastRow }) => Math.max(last, lastRow), index);
    const background = given.background ?? this.#backgroundOf(given, index);
    this.rows.push({ cells, role, level, background, reach, group: this.#groups.at(-1) });

    if (role === "group" && reach === index) this.#groups.push(index);
    if (role === "subtotal")
      this.#groups = this.#groups.filter((at) => this.rows[at]!.level < level);
  }

  #backgroundOf({ role, level = 0 }: GivenRow, index: number): FillSpec | undefined {
    if (role === "header") return this.table.headerBackground;
    if (role) return role === "group" && level === 0 ? colors.tint : undefined;
    return (index - this.headerRows) % 2 === 1 ? this.table.stripe : undefined;
  }

  #textOf(value: string | number | null): string {
    if (typeof value !== "number") return value ?? "";
    // Ungrouped, since it may be a year or a code.
    this.#numbers ??= new Intl.NumberFormat(this.context.report.document.culture ?? "en-US", {
      useGrouping: false,
      maximumSignificantDigits: 15,
    });
    return Number.isSafeInteger(value) ? String(value) : this.#numbers.format(value);
  }

  /** Gives each cell the first column that no other spans. */
  #spread(given: GivenRow): Row["cells"] {
    const row = this.rows.length;
    const places: (string | Cell | undefined)[] = [];
    const occupy = (cell: Cell) => {
      for (let at = 0; at < cell.columnSpan; at++) places[cell.column + at] = cell;
    };
    this.#hanging.forEach(occupy);

    let column = 0;
    for (const value of given.cells) {
      while (places[column] !== undefined) column++;
      this.#widenTo(column + 1);
      if (
        (typeof value !== "object" || value === null) &&
        !given.role &&
        !given.style &&
        !this.context.fillFields
      ) {
        places[column] = this.#textOf(value);
        continue;
      }
      const spec = typeof value === "object" && value ? value : { text: this.#textOf(value) };
      const spansAll = given.role === "group" && given.cells.length === 1;
      const asked = spec.columnSpan ?? (spansAll ? this.columns.length - column : 1);
      let columnSpan = 1;
      while (columnSpan < asked && places[column + columnSpan] === undefined) columnSpan++;
      if (!this.table.columns) this.#widenTo(column + columnSpan);
      columnSpan = Math.min(columnSpan, this.columns.length - column);

      const end = row < this.headerRows ? this.headerRows : this.#given.length;
      const lastRow = Math.min(row + (spec.rowSpan ?? 1), end) - 1;
      const block = this.#blockOf(spec, given, column, columnSpan);
      const cell = { block, spec, row, lastRow, column, columnSpan };
      occupy(cell);
      if (lastRow > row) this.#hanging.push(cell);
    }
    return places;
  }

  #blockOf(spec: Cell["spec"], row: GivenRow, column: number, columnSpan: number): Block {
    const { role, level = 0 } = row;
    const to = destinationOf(spec.link, this.context);
    const spanning: TextStyleSpec = { align: role === "header" ? "center" : "left" };
    const context = styled(
      this.columns[column]!.context,
      role && { bold: true },
      role === "group" && level > 0 ? { color: this.context.report.accent } : undefined,
      columnSpan > 1 ? spanning : undefined,
      role === "header" ? this.table.headerStyle : undefined,
      row.style,
      { align: spec.align, color: to && this.context.report.accent },
      spec.style,
    );

    const hasText = spec.text !== undefined || !spec.content;
    const text = hasText ? textBlock(spec.text ?? "", context) : undefined;
    let block = spec.content
      ? stack([...(text ? [text] : []), stackOf(spec.content, context)])
      : text!;
    if (column === 0 && level > 1)
      block = boxed(block, { padding: { left: (level - 1) * GROUP_INDENT } }, "left");
    return linked(
      spec.index ? marked(block, termMarks(spec.index, context.newAnchor())) : block,
      to,
    );
  }
}

export const gridOf = (table: Table, context: Context): Grid => new GridBuilder(table, context);
