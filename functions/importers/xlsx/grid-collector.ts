import { limits } from "#shared/limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { formatCount } from "#shared/wording.ts";
import type { ImportedGrid, PlacedCell, PlacedColumn } from "../../formulas/exchange.ts";
import type { ReportBuilder } from "../report.ts";
import { detached } from "../text-row.ts";
import type { SourcedColumn } from "../typed-table.ts";
import { holds } from "./addresses.ts";
import type { CellFormula } from "./cell-formulas.ts";
import type { ColumnSurvey } from "./column-survey.ts";
import type { HiddenColumns } from "./hidden-columns.ts";
import type { Region } from "./regions.ts";
import type { SheetCell, SheetRow } from "./sheet-reader.ts";
import type { Workbook, Worksheet } from "./workbook.ts";

/** Cells that differ only in format or type. They matter least, and can be very many. */
const MOST_DETAILS = 20_000;

const EMPTY: SheetCell = { value: null, format: undefined, formula: undefined };

/** Cells up to a limit. `count` goes on past it. */
class CellList {
  readonly cells: PlacedCell[] = [];
  count = 0;

  constructor(private readonly most: number) {}

  add(row: number, column: number, { value, format, formula }: SheetCell): void {
    if (++this.count > this.most) return;
    this.cells.push({
      row,
      column: column + 1,
      value: typeof value === "string" ? detached(value) : value,
      ...(formula && { formula: formula.inRow(row) }),
      ...(format !== undefined && { format }),
    });
  }
}

interface Column extends SourcedColumn {
  /** Its place in the table, and in the worksheet. */
  index: number;
  at: number;
  code: string | undefined;
  filled: CellFormula | undefined;
}

/** The second reading of a table: where its rows stand, and every cell that is more than a row's. */
export class GridCollector {
  private readonly columns: Column[];
  private readonly taken: Set<number>;
  private readonly rowRuns: ImportedGrid["rowRuns"] = [];
  private readonly outside = new CellList(limits.looseCells);
  private readonly ownFormulas = new CellList(limits.looseCells);
  private readonly details = new CellList(MOST_DETAILS);

  constructor(
    private readonly sheet: Worksheet,
    private readonly workbook: Workbook,
    private readonly region: Region,
    survey: ColumnSurvey,
    private readonly all: SourcedColumn[],
  ) {
    this.columns = all.flatMap((column, index) => {
      if (column.source === undefined) return [];
      const at = region.left + column.source;
      const usual = survey.formulaOf(at);
      const filled = usual?.asColumnFrom(region.header.dataLine) && usual;
      return { ...column, index, at, code: survey.formatOf(at), filled };
    });
    this.taken = new Set(this.columns.map(({ at }) => at));
  }

  /** `converted` is the table's row, if this line is one. */
  add({ cells }: SheetRow, line: number, converted: Cell[] | undefined): void {
    if (converted) {
      const run = this.rowRuns.at(-1);
      if (run && run[0] + run[1] === line) run[1]++;
      else this.rowRuns.push([line, 1]);
      for (const column of this.columns) {
        this.addInside(line, column, cells[column.at] ?? EMPTY, converted[column.index]!);
      }
    }
    const { header, table } = this.region;
    const { tables } = this.sheet;
    cells.forEach((cell, column) => {
      const isName = line === header.line && typeof cell!.value === "string" && !cell!.formula;
      if ((converted !== undefined || isName) && this.taken.has(column)) return;
      const owner = table && (tables.find(({ area }) => holds(area, line, column)) ?? tables[0]);
      if (owner === table) this.outside.add(line, column, cell!);
    });
  }

  private addInside(line: number, column: Column, cell: SheetCell, converted: Cell): void {
    if (cell.formula?.key !== column.filled?.key) {
      this.ownFormulas.add(line, column.at, cell);
      return;
    }
    if (cell === EMPTY) return;
    const becameText =
      typeof cell.value !== "string" &&
      typeof converted === "string" &&
      !cell.formula &&
      (column.type === "text" || isFlagged(converted, column.type));
    if (becameText || cell.format !== column.code) this.details.add(line, column.at, cell);
  }

  /** A column's formula goes if its exceptions do, or it would overwrite them. */
  private get keepsFormulas(): boolean {
    return this.outside.cells.length + this.ownFormulas.count <= limits.looseCells;
  }

  private get keepsDetails(): boolean {
    const others = this.outside.cells.length + this.ownFormulas.count;
    return this.details.count <= Math.min(MOST_DETAILS, Math.max(0, limits.looseCells - others));
  }

  grid(hidden: HiddenColumns): ImportedGrid {
    const { header, table } = this.region;
    const firstRow = this.rowRuns[0]?.[0] ?? header.dataLine;
    const columns = this.all.map((): PlacedColumn | null => null);
    for (const { index, at, code, filled } of this.columns) {
      const formula = this.keepsFormulas ? filled?.asColumnFrom(firstRow) : undefined;
      columns[index] = {
        column: at + 1,
        ...(code && { format: code }),
        ...(formula && { formula }),
      };
    }
    const isHidden = ({ column }: PlacedCell) =>
      hidden.has(column - 1) && !this.taken.has(column - 1);
    const cells = [
      ...this.outside.cells.map((cell) =>
        isHidden(cell) ? { ...cell, isHidden: true as const } : cell,
      ),
      ...(this.keepsFormulas ? this.ownFormulas.cells : []),
      ...(this.keepsDetails ? this.details.cells : []),
    ];
    return {
      worksheet: this.sheet.name,
      headerRow: header.line,
      rowRuns: this.rowRuns,
      columns,
      cells: cells.sort((a, b) => a.row - b.row || a.column - b.column),
      ...(table && { table: { name: table.name, hasTotals: table.hasTotals } }),
    };
  }

  /** Says what had to be left out. */
  report(report: ReportBuilder): void {
    const limit = formatCount(limits.looseCells);
    if (this.outside.count > limits.looseCells) {
      const detail = `Only the first ${limit} of the cells outside the table are kept.`;
      report.warn("cells-left-out", `${detail} Make them a table, or move them to another sheet.`);
    }
    if (!this.keepsFormulas) {
      report.warn(
        "formulas-left-out",
        `The table keeps its results but not its formulas: more than ${limit} cells lie outside ` +
          "it or differ from the formula that is filled down their column.",
      );
    }
    if (this.keepsDetails) return;
    const reason =
      `${formatCount(this.details.count)} cells differ from their column in format or type. ` +
      "They take the column's, so formulas see a number in a text column as text.";
    if (this.workbook.formulas.involved.size > 0) report.warn("cell-details-left-out", reason);
    else report.decide("formats of single cells", "left out", reason);
  }
}
