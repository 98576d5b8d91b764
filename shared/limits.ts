const MiB = 1024 * 1024;

/** Past one of these the answer is a quick 4xx that names it. */
export const limits = {
  sheetRows: 5_000_000,
  sheetColumns: 1_000,
  sheetCells: 100_000_000,
  textCellBytes: MiB,
  geometryCellBytes: 32 * MiB,
  nameLength: 255,
  nesting: 64,
  filterLength: 8_192,
  formulaLength: 8_192,
  /** In steps of about one cell scanned: of one formula, and of all that one answer computes. */
  formulaSteps: 500_000_000,
  calculationSteps: 4_000_000_000,
  workbookNames: 10_000,
  /** The cells of a sheet that lie outside its table, or have a formula or a format of their own. */
  looseCells: 100_000,
  windowCells: 20_000,
  pageRows: 1_000,
  pageBytes: 32 * MiB,
  jsonRequestBytes: 10 * MiB,
  batchChanges: 10_000,
  /** The old and new cells that one write may log. */
  batchBytes: 128 * MiB,
  aggregateGroups: 100_000,
  /** The text of a column that is sorted or grouped. */
  sortedColumnBytes: 1024 * MiB,
  viewBytes: MiB,
  workbookViews: 500,
} as const;
