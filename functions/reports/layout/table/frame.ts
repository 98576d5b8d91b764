import type { Insets } from "#shared/reports/insets.ts";
import { type Pen, verbs } from "../../drawing.ts";
import { fits, greatest, sum } from "../block.ts";

import { claimsOf, shareWidth } from "./column-widths.ts";
import type { Grid } from "./grid.ts";
import type { Measure } from "./measure.ts";

/** All that is known of a table before it is given a width. */
export interface MeasuredTable extends Grid {
  measures: Measure[];
  padding: Insets;
  lines: "rows" | "grid" | "none";
  pen: Pen;
  accent: string;
}

export interface Lane {
  column: number;
  x: number;
  width: number;
  /** No plain cell of it needs measuring to know that it is one line. */
  holdsAll: boolean;
}

/** Some columns of a table, at one width. */
export interface Frame {
  table: MeasuredTable;
  lanes: Lane[];
  width: number;
  /** Of a row in which nothing wraps. */
  rowHeight: number;
}

export function frameOf(table: MeasuredTable, columns: readonly number[], width: number): Frame {
  const claims = claimsOf(table.columns, table.measures, width);
  const widths = shareWidth(
    columns.map((column) => claims[column]!),
    width,
  );
  let x = 0;
  const lanes = columns.map((column, at): Lane => {
    const { isSimple, most } = table.measures[column]!;
    const lane = { column, x, width: widths[at]!, holdsAll: isSimple && fits(most, widths[at]!) };
    x += lane.width;
    return lane;
  });
  const line = greatest(columns, (column) => table.columns[column]!.look.height);
  return {
    table,
    lanes,
    width: sum(widths),
    rowHeight: line + table.padding.top + table.padding.bottom,
  };
}

/** Adds a line to the one path that holds all the rules of a page's rows. */
export function addRule(rules: number[], x1: number, y1: number, x2: number, y2: number): void {
  rules.push(verbs.move, x1, y1, verbs.line, x2, y2);
}
