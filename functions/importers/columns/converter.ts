import type { ImportWarning, TableReport } from "#shared/api/uploads.ts";
import { limits } from "#shared/limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { plural } from "#shared/wording.ts";
import { excerpt, share } from "../report.ts";
import { isShapeTooLarge } from "../shape-size.ts";
import type { TextRow } from "../text-row.ts";
import { cellTooLarge, exceedsBytes } from "../too-large.ts";
import { cellReader, type CellReader } from "./cell-readers.ts";
import type { TablePlan } from "./plan.ts";
import { isGuarded, isNullWord, mayBeNullWord } from "./words.ts";

const EXAMPLES = 5;
const EXAMPLE_LENGTH = 60;

interface ColumnConverter {
  source: number;
  read: CellReader;
  /** Its text is kept exactly as typed. */
  verbatim: boolean;
  isText: boolean;
  flagged: TableReport["flagged"][number];
}

const isWithin = (cell: Cell | undefined, least: number, most: number) =>
  typeof cell === "number" && cell >= least && cell <= most;

/** The second pass over a table of text cells: follows a plan, and counts what does not fit. */
export class RowConverter {
  private readonly columns: ColumnConverter[];
  private rows = 0;
  private guards = 0;
  private readonly unplaced = { count: 0, firstRow: 0 };

  constructor(private readonly plan: TablePlan) {
    this.columns = plan.columns.map(({ source, reading, column }) => ({
      source,
      read: cellReader(reading),
      verbatim: reading.kind === "verbatim",
      isText: reading.kind === "text",
      flagged: { column: column.name, count: 0, examples: [] },
    }));
  }

  convert(row: TextRow & { line: number }): Cell[] {
    const { columns } = this;
    this.rows++;
    const cells = new Array<Cell>(columns.length);
    for (let at = 0; at < columns.length; at++) {
      const cell = this.convertCell(row, columns[at]!);
      // A reader lets a larger cell through in case it is a geometry.
      if (typeof cell === "string" && exceedsBytes(cell, limits.textCellBytes)) {
        throw cellTooLarge(row.line);
      }
      // A shape that came as text has been measured as that.
      if (typeof cell === "object" && cell && row.typed && isShapeTooLarge(cell)) {
        throw cellTooLarge(row.line);
      }
      cells[at] = cell;
    }
    if (this.plan.added) cells.push(...this.plan.added.cellsFor(cells));
    if (!this.isPlaced(cells)) {
      this.unplaced.count++;
      this.unplaced.firstRow ||= this.rows;
    }
    return cells;
  }

  private convertCell(row: TextRow, column: ColumnConverter): Cell {
    const { source, read, flagged } = column;
    if (source >= row.count) return null;
    const start = row.starts[source]!;
    const end = row.ends[source]!;
    if (start === end) return null;
    if (column.verbatim) return row.cell(source);
    if (this.plan.nullWords && mayBeNullWord(row.text, start, end)) {
      if (isNullWord(row.cell(source))) return null;
    }

    if (column.isText) return this.unguarded(row.cell(source));

    const cell = read(row, source);
    if (cell !== undefined) return cell;

    const text = this.unguarded(row.cell(source));
    if (text.trim() === "") return null;
    if (++flagged.count <= EXAMPLES) {
      flagged.examples.push({ row: this.rows, text: excerpt(text, EXAMPLE_LENGTH) });
    }
    return text;
  }

  private unguarded(text: string): string {
    if (!this.plan.formulaGuards || !isGuarded(text)) return text;
    this.guards++;
    return text.slice(1);
  }

  private isPlaced(cells: Cell[]): boolean {
    const { geometry } = this.plan;
    if (!geometry) return true;
    if ("column" in geometry) {
      const shape = cells[geometry.column];
      return shape !== null && typeof shape === "object";
    }
    // Some data counts longitude from 0 to 360.
    return (
      isWithin(cells[geometry.latitude], -90, 90) && isWithin(cells[geometry.longitude], -180, 360)
    );
  }

  /** What the rows so far add to the report. */
  findings(): Pick<TableReport, "decisions" | "warnings" | "flagged"> {
    const flagged = this.columns.map((column) => column.flagged).filter(({ count }) => count > 0);
    const warnings: ImportWarning[] = [];
    if (flagged.length > 0) {
      const cells = plural(
        flagged.reduce((sum, { count }) => sum + count, 0),
        "cell",
      );
      warnings.push({
        code: "flagged-cells",
        detail:
          `The column's type does not fit ${cells}. Such a cell is kept as typed, ` +
          "and counts as empty in sorts, filters and sums.",
      });
    }
    const { count, firstRow } = this.unplaced;
    if (count > 0) {
      warnings.push({
        code: "rows-without-position",
        detail:
          `The position is missing or out of range in ${share(count, this.rows)} rows, ` +
          `first in row ${firstRow}. They are in the grid but not on the map.`,
      });
    }
    const guards = {
      topic: "apostrophes",
      value: `taken off ${plural(this.guards, "cell")}`,
      reason:
        "One before =, +, - or @ only keeps a spreadsheet from running the text as a formula.",
    };
    return { decisions: this.guards > 0 ? [guards] : [], warnings, flagged };
  }
}
