import { limits } from "./limits.ts";

/** Apart from the grid's schema, so that the site can read them without loading zod. */
export const gridLimits = {
  narrowestColumn: 48,
  widestColumn: 1_200,
  groupLevels: 6,
  expandedGroups: 200,
  pins: 100,
  /** A selection can always be deleted in one batch. */
  selectedRows: limits.batchChanges,
  copiedCells: 1_000_000,
  /** An aggregate takes 32 measures, and one is the count of rows. */
  summaries: 31,
} as const;

export const DEFAULT_GRID_PAGE_SIZE = 50;

export const summaryMeasures = [
  "sum",
  "mean",
  "median",
  "min",
  "max",
  "count",
  "distinct",
] as const;
export type SummaryMeasure = (typeof summaryMeasures)[number];
