import type { Column } from "../../api/sheets.ts";
import type { ChartDefinition } from "../../api/views/chart.ts";
import type { Cell } from "../../values/cell.ts";
import type { Zoom } from "../picture.ts";

export interface PointSeries {
  name: string;
  color: string;
  y: Column;
}

export interface Dot {
  row: { _id: number; [column: string]: Cell };
  series: PointSeries;
  /** On the axes. Times are milliseconds, and category `n` is at `n + 0.5`. */
  x: number;
  y: number;
  radius: number;
  /** None where the colour scale leaves it unfilled. */
  fill?: string;
}

export interface PointColumns {
  x: Column;
  radius?: Column;
  label?: Column;
  color?: Column;
}

/** A scatter's or a bubble chart's data, before it has a size. */
export interface PointsModel {
  definition: ChartDefinition;
  columns: PointColumns;
  series: PointSeries[];
  /** Where X is not a number or a time. */
  categories?: Cell[];
  dots: Dot[];
  zoom: Zoom;
  locale?: string;
}
