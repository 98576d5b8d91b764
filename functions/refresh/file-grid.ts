import type { ImportWarning } from "#shared/api/uploads.ts";
import { limits } from "#shared/limits.ts";
import { formatCount } from "#shared/wording.ts";
import { lastAtMost } from "../bases/bisect.ts";
import type { Target } from "../formulas/binding.ts";
import { arrangeColumns, ColumnAxis } from "../formulas/column-axis.ts";
import type { ImportedGrid, PlacedCell } from "../formulas/exchange.ts";
import type { RowKeys } from "../formulas/row-axis.ts";
import type { ColumnLayout, Key, RowLayout } from "../formulas/stored.ts";
import { idInSheet } from "../sheets/row-ids.ts";
import type { SheetState } from "../workbooks/state.ts";

/** From this rank on, the file's rows have the ids that count up from this one, in the new base. */
export type IdRun = [rank: number, id: number];

export interface PreparedGrid extends ImportedGrid {
  /** The number of the sheet's column for each of the table's. Null for one that is left out. */
  numbers: (number | null)[];
  idRuns: IdRun[];
}

/** No column has a number this high. It keys a file's column that the sheet leaves out. */
const LEFT_OUT = 2 ** 30;

const isAmidRows = ({ rowRuns }: ImportedGrid, { row }: PlacedCell): boolean =>
  row >= (rowRuns[0]?.[0] ?? Infinity) && row < rowRuns.at(-1)![0] + rowRuns.at(-1)![1];

/** Keeping only some of a table's formulas would give wrong results, so past the limit none is kept. */
export function withinLimit(grid: ImportedGrid): { grid: ImportedGrid; warnings: ImportWarning[] } {
  if (grid.cells.length <= limits.looseCells) return { grid, warnings: [] };
  const detail =
    `The sheet has over ${formatCount(limits.looseCells)} single formulas and cells outside its ` +
    "table. The table keeps its values without formulas, and the cells beside it were left out.";
  return {
    grid: {
      ...grid,
      columns: grid.columns.map((placed) => placed && { ...placed, formula: undefined }),
      cells: grid.cells.filter((cell) => !isAmidRows(grid, cell)).slice(0, limits.looseCells),
    },
    warnings: [{ code: "cells-left-out", detail }],
  };
}

/** The keys that the rows of a worksheet get in their sheet. */
class FileRowKeys implements RowKeys {
  readonly top: number;
  readonly bottom: number;
  private readonly runTops: number[];
  private readonly runRanks = [0];
  private readonly idRanks: number[];

  constructor(
    private readonly grid: PreparedGrid,
    private readonly sheet: SheetState,
  ) {
    const { rowRuns, headerRow, idRuns } = grid;
    this.runTops = rowRuns.map(([first]) => first - 1);
    for (const [, count] of rowRuns) this.runRanks.push(this.runRanks.at(-1)! + count);
    this.idRanks = idRuns.map(([rank]) => rank);
    this.top = this.runTops[0] ?? headerRow;
    this.bottom = (this.runTops.at(-1) ?? headerRow) + (rowRuns.at(-1)?.[1] ?? 0) - 1;
  }

  keyAt(row: number): Key {
    const run = lastAtMost(this.runTops, row);
    if (run < 0) return -row - 1;
    const rank = this.runRanks[run]! + row - this.runTops[run]!;
    if (rank >= this.runRanks[run + 1]!) return this.runRanks[run + 1]! - row - 1;
    const [firstRank, firstId] = this.grid.idRuns[lastAtMost(this.idRanks, rank)]!;
    return idInSheet(this.sheet.base, firstId + rank - firstRank);
  }

  get layout(): RowLayout {
    const { rowRuns, headerRow } = this.grid;
    let afterId = 0;
    const gaps = rowRuns.slice(0, -1).map(([first, count], run) => {
      // Rows that are matched by key keep the sheet's order, which need not be the file's.
      afterId = Math.max(afterId, this.keyAt(first + count - 2));
      return [afterId, rowRuns[run + 1]![0] - first - count] as const;
    });
    return { above: this.top, headerRow, gaps: gaps.filter(([, count]) => count > 0) };
  }
}

function columnsInFile({ columns, numbers }: PreparedGrid): ColumnLayout {
  const keys = new Map(
    columns.flatMap((placed, index) =>
      placed ? [[placed.column - 1, numbers[index] ?? LEFT_OUT + index] as const] : [],
    ),
  );
  let loose = 0;
  const length = Math.max(-1, ...keys.keys()) + 1;
  return { order: Array.from({ length }, (_, index) => keys.get(index) ?? --loose), removals: [] };
}

/** A table of a worksheet, by the addresses that it had in its file. */
export class FileGrid implements Target {
  readonly rows: FileRowKeys;
  readonly columns: ColumnAxis;
  /** The sheet may have the columns in another order, and more or fewer. */
  readonly columnLayout: ColumnLayout;

  constructor(
    readonly sheet: SheetState,
    readonly grid: PreparedGrid,
  ) {
    const inFile = columnsInFile(grid);
    this.rows = new FileRowKeys(grid, sheet);
    this.columns = new ColumnAxis(inFile);
    this.columnLayout = arrangeColumns(
      inFile,
      sheet.columns.map(({ number }) => number),
    );
  }
}
