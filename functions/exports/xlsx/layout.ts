import { SHEET_ROWS } from "#shared/formulas/addresses.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { ExchangedFormula, ExportedGrid, PlacedCell } from "../../formulas/exchange.ts";
import type { ColumnState } from "../../workbooks/state.ts";
import type { ExportTable } from "../exporter.ts";
import { BOOLEAN_FORMAT, formatCode } from "./styles.ts";

export type LaidColumn = ExportedGrid["columns"][number] & {
  state: ColumnState;
  header: string;
  /** Whole numbers that were General in their workbook stay so, unless they are too long for it. */
  prefersGeneral: boolean;
};

const plainGrid = ({ columns }: ExportTable): ExportedGrid => ({
  headerRow: 1,
  columns: columns.map((_, at) => ({ column: at + 1 })),
  rowOf: (rank) => rank + 2,
  cells: [],
});

/** The columns of an Excel table must differ in more than case. */
function tableHeaders(columns: readonly ColumnState[]): string[] {
  const taken = new Set<string>();
  return columns.map(({ name }) => {
    let header = name;
    for (let count = 2; taken.has(header.toLowerCase()); count++) header = `${name} (${count})`;
    taken.add(header.toLowerCase());
    return header;
  });
}

export const cellFormat = ({ value, format, formula }: PlacedCell): string | undefined =>
  format ?? (typeof value === "boolean" && !formula ? BOOLEAN_FORMAT : undefined);

/** Where everything of one sheet goes. Rows and columns count from 1. */
export class Layout {
  readonly grid: ExportedGrid;
  readonly columns: LaidColumn[];
  readonly excelTable: ExportedGrid["table"];
  readonly lastRow: number;
  readonly lastColumn: number;

  constructor(
    readonly table: ExportTable,
    grid: ExportedGrid | undefined,
  ) {
    this.grid = grid ?? plainGrid(table);
    const { cells, headerRow, columns } = this.grid;
    this.excelTable = columns.length > 0 ? this.grid.table : undefined;
    const headers = this.excelTable && tableHeaders(table.columns);
    this.columns = table.columns.map((state, at) => ({
      ...columns[at]!,
      format: columns[at]!.format ?? formatCode(state),
      prefersGeneral: !!grid && !columns[at]!.format && formatCode(state) === "0",
      state,
      header: headers?.[at] ?? state.name,
    }));

    const lastOfTable = table.rowCount > 0 ? this.grid.rowOf(table.rowCount - 1) : headerRow;
    this.lastRow = Math.max(1, lastOfTable, cells.at(-1)?.row ?? 0);
    this.lastColumn = [...columns, ...cells].reduce(
      (most, { column }) => Math.max(most, column),
      1,
    );
    if (this.lastRow > SHEET_ROWS) {
      throw new Problem(
        422,
        "too-many-rows-for-xlsx",
        `The cells of ${quote(table.name)} reach row ${formatCount(this.lastRow)}, and an Excel ` +
          `sheet ends at row ${formatCount(SHEET_ROWS)}. Export the sheet alone, or as CSV.`,
      );
    }
  }

  /** Where the table's first row stands, or would. */
  get firstRow(): number {
    return this.table.rowCount > 0 ? this.grid.rowOf(0) : this.grid.headerRow + 1;
  }

  /** The table's private columns, and those beside it that their file hid. */
  hiddenColumns(): Set<number> {
    const { columns = [], beside = [] } = this.table.hidden ?? {};
    const numbers = new Set(columns.map(({ number }) => number));
    const placed = this.columns.filter(({ state }) => numbers.has(state.number));
    return new Set([...placed.map(({ column }) => column), ...beside]);
  }

  formats(): (string | undefined)[] {
    return [...this.columns.map(({ format }) => format), ...this.grid.cells.map(cellFormat)];
  }

  /** One of each formula: a column's stands for all its rows. */
  formulas(): ExchangedFormula[] {
    return [
      ...this.columns.flatMap(({ formulaAt }) => formulaAt?.(this.firstRow) ?? []),
      ...this.grid.cells.flatMap(({ formula }) => formula ?? []),
    ];
  }
}
