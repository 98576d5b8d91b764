import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sameCell } from "#shared/values/convert.ts";
import { cellFormatter, type Region } from "#shared/values/format-cell.ts";
import type { SelectedRange } from "../../grid/editing-port.ts";
import { countOf } from "../../values/format-quantity.ts";
import type { Cells } from "../edit-events.ts";
import { adding, editing, isEditable, type Change } from "../saving/changes.ts";
import { readCell, writeCell } from "../typed/cells.ts";
import { ruleFault } from "../typed/rules.ts";

/** Lines of copied text. A short line leaves the cells past its end as they are. */
export type Block = readonly (readonly string[])[];

export interface PasteTarget {
  /** All of the sheet's, since a new row may need a value in one that is not pasted into. */
  columns: readonly Column[];
  newRowCells: Cells;
  region?: Region;
}

const widthOf = (block: Block): number =>
  block.reduce((widest, line) => Math.max(widest, line.length), 0);

/** Whether the block goes into the range a whole number of times, as one value always does. */
export const repeatsIn = (block: Block, { rows, columns }: SelectedRange): boolean =>
  rows.length > 0 &&
  columns.length > 0 &&
  rows.length % block.length === 0 &&
  columns.length % widthOf(block) === 0;

const misfit = (place: string, fault: string) =>
  new Problem(422, "does-not-fit", `${place}: ${fault}`);

class Planner {
  readonly #edits = new Map<number, { row: Row; cells: Record<string, Cell> }>();
  readonly #added: Change[] = [];
  readonly #formatters = new Map<Column, (cell: Cell) => string>();
  readonly #width: number;

  constructor(
    private readonly block: Block,
    private readonly target: PasteTarget,
  ) {
    this.#width = widthOf(block);
  }

  get changes(): Change[] {
    const edits = [...this.#edits.values()].filter(({ cells }) => Object.keys(cells).length > 0);
    return [...edits.map(({ row, cells }) => editing(row, cells)), ...this.#added];
  }

  /** Lays one line over a row, or without one makes a new row of it. */
  lay(index: number, columns: readonly Column[], row?: Row): void {
    const lineNumber = (index % this.block.length) + 1;
    const cells = (row && this.#edits.get(row._id)?.cells) ?? {};
    const place = ({ name }: Column) =>
      this.block.length > 1 ? `Line ${lineNumber}, ${name}` : name;

    const line = this.block[lineNumber - 1]!;
    columns.forEach((column, at) => {
      const text = line[at % this.#width];
      const old = row && (row[column.id] ?? null);
      if (text === undefined || !isEditable(column)) return;
      if (old === undefined ? text === "" : this.#spells(text, column, old)) return;

      const { cell, fault } = readCell(column, text, { ...this.target.region, isPasted: true });
      const refusal = fault ?? ruleFault(column, cell, this.target.region);
      if (cell === undefined || refusal) throw misfit(place(column), refusal!);
      if (old === undefined || !sameCell(cell, old)) cells[column.id] = cell;
    });

    if (row) {
      this.#edits.set(row._id, { row, cells });
      return;
    }
    if (Object.keys(cells).length === 0) return;
    const whole = { ...this.target.newRowCells, ...cells };
    const lacking = this.target.columns.find(
      (column) =>
        column.required &&
        isEditable(column) &&
        (whole[column.id] ?? column.default ?? null) === null,
    );
    if (lacking) throw misfit(place(lacking), "A new row needs a value here.");
    this.#added.push(adding(whole));
  }

  copy(source: Row, columns: readonly Column[], row: Row): void {
    const cells = this.#edits.get(row._id)?.cells ?? {};
    for (const column of columns.filter(isEditable)) {
      const cell = source[column.id] ?? null;
      if (sameCell(cell, row[column.id] ?? null)) continue;
      const refusal = ruleFault(column, cell, this.target.region);
      if (refusal) throw misfit(column.name, refusal);
      cells[column.id] = cell;
    }
    this.#edits.set(row._id, { row, cells });
  }

  /** What was copied from this very cell goes back unread, even where it is flagged. */
  #spells(text: string, column: Column, cell: Cell): boolean {
    const { region } = this.target;
    if (!this.#formatters.has(column)) this.#formatters.set(column, cellFormatter(column, region));
    return text === this.#formatters.get(column)!(cell) || text === writeCell(column, cell, region);
  }
}

/** Fills each range with the block, again and again. It throws for the first cell that does not fit. */
export function planFill(
  block: Block,
  ranges: readonly SelectedRange[],
  target: PasteTarget,
): Change[] {
  const planner = new Planner(block, target);
  for (const { rows, columns } of ranges) {
    rows.forEach((row, index) => planner.lay(index, columns, row));
  }
  return planner.changes;
}

/** Copies the first row of each range into its others. */
export function planFillDown(ranges: readonly SelectedRange[], target: PasteTarget): Change[] {
  const planner = new Planner([], target);
  for (const { rows, columns } of ranges) {
    const [first, ...others] = rows;
    for (const row of others) planner.copy(first!, columns, row);
  }
  return planner.changes;
}

/** Lays the block once from a corner. Lines past the last row become new rows. */
export function planPaste(block: Block, corner: SelectedRange, target: PasteTarget): Change[] {
  const width = widthOf(block);
  if (width > corner.columns.length) {
    const room = `the sheet has ${corner.columns.length} from here on`;
    throw misfit("Too wide", `You copied ${countOf(width, "column")}, and ${room}.`);
  }
  const planner = new Planner(block, target);
  const columns = corner.columns.slice(0, width);
  block.forEach((_, index) => planner.lay(index, columns, corner.rows[index]));
  return planner.changes;
}
