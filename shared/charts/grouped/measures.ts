import type { MeasureName } from "../../api/charts.ts";
import type { Column, Sheet } from "../../api/sheets.ts";
import type { ChartDefinition, ChartSeries } from "../../api/views/chart.ts";
import { isNumberType } from "../../values/scalars.ts";
import { columnFor } from "../request.ts";

export const measureLabels: Record<MeasureName, string> = {
  count: "Count",
  distinct: "Distinct count",
  sum: "Sum",
  mean: "Mean",
  median: "Median",
  min: "Minimum",
  max: "Maximum",
};

export interface Measure {
  /** As the API takes it. */
  term: string;
  name: string;
  color?: string;
  /** Gives its values their format. */
  column: Column;
  isCount: boolean;
  /** Its parts add up to its whole. */
  isAdditive: boolean;
}

const COUNTS: Column = { id: "", name: "", type: "integer", format: { grouping: true } };

export const measureNameOf = ({ measure }: ChartSeries, column?: Column): MeasureName =>
  column ? (measure ?? (isNumberType(column.type) ? "sum" : "count")) : "count";

function measureOf(series: ChartSeries, sheet: Sheet): Measure {
  const column =
    series.column === undefined ? undefined : columnFor(sheet, series.column, "a series");
  const name = measureNameOf(series, column);
  const isCount = name === "count" || name === "distinct";
  const isWhole = column?.type === "integer" && name !== "mean" && name !== "median";
  const format = { grouping: name === "sum" || column?.type === "number", ...column?.format };
  return {
    term: column ? `${name}(${column.id})` : "count",
    name: series.name ?? (column ? `${measureLabels[name]} of ${column.name}` : "Rows"),
    color: series.color,
    column: isCount ? COUNTS : { ...COUNTS, type: isWhole ? "integer" : "number", format },
    isCount,
    isAdditive: name === "count" || name === "sum",
  };
}

export const measuresOf = ({ series }: ChartDefinition, sheet: Sheet): Measure[] =>
  (series?.length ? series : [{}]).map((each) => measureOf(each, sheet));

/** Unless the definition says otherwise, the parts of one sum or count are stacked. */
export const isStacked = ({ stacked, splitBy }: ChartDefinition, measures: Measure[]): boolean =>
  stacked ?? (splitBy !== undefined && measures.length === 1 && measures[0]!.isAdditive);
