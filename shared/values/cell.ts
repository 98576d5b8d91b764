import type { Geometry } from "geojson";

export const columnTypes = [
  "text",
  "integer",
  "number",
  "boolean",
  "date",
  "datetime",
  "geometry",
] as const;

export type ColumnType = (typeof columnTypes)[number];

/**
 * A cell as it is stored and sent. Empty is `null`, never `""`. A date is `2024-03-01` and a
 * datetime is `2024-03-01T09:30:00.000Z`. Any other string in a column that is not text is a
 * flagged cell: the text that was typed, which counts as empty in sorts, filters and aggregates.
 */
export type Cell = string | number | boolean | Geometry | null;
