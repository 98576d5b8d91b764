import type { Series } from "#shared/api/charts.ts";

/** The chosen rows of a frame, divided by one column. */
export interface Groups {
  /** By position, and below `groupCount`. It means nothing where a row is not chosen. */
  groupOf: Uint32Array;
  groupCount: number;
  rowCounts: Uint32Array;
  /** The groups to show, in order. */
  present: readonly number[];
}

/** The groups along a chart's axis, with what the answer says of them. */
export interface Axis extends Groups {
  facts: Omit<Series, "series" | "total">;
}
