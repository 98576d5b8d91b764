import type { Column } from "../api/sheets.ts";
import { summaryMeasures, type SummaryMeasure } from "../grid-limits.ts";
import type { Cell } from "./cell.ts";
import { isNumberType, isTimeType } from "./scalars.ts";
import { cellFormatter, type CellFormatter, type Region } from "./format-cell.ts";

export const measureNames: Record<SummaryMeasure, string> = {
  sum: "Sum",
  mean: "Average",
  median: "Median",
  min: "Min",
  max: "Max",
  count: "Filled",
  distinct: "Distinct",
};

export function measuresFor({ type }: Column): SummaryMeasure[] {
  if (isNumberType(type)) return [...summaryMeasures];
  if (isTimeType(type)) return ["median", "min", "max", "count", "distinct"];
  return type === "geometry" ? ["count"] : ["count", "distinct"];
}

/** A mean has endless digits, and a sum of binary fractions a few wrong ones at its end. */
function tidy(value: number, measure: SummaryMeasure, { format }: Column): number {
  if (measure !== "mean") return Number.isInteger(value) ? value : Number(value.toPrecision(14));
  if (Math.abs(value) < 1) return Number(value.toPrecision(4));
  return Number(value.toFixed(Math.max(format?.decimals ?? 0, 2)));
}

export function measureFormatter(
  column: Column,
  measure: SummaryMeasure,
  region: Region = {},
): CellFormatter {
  if (measure === "count" || measure === "distinct") {
    return (count) => (typeof count === "number" ? count.toLocaleString(region.locale) : "");
  }
  const format = measure === "sum" ? { grouping: true, ...column.format } : column.format;
  const display = cellFormatter({ ...column, format }, region);
  const isComputed = measure !== "min" && measure !== "max";
  return (cell: Cell | undefined) =>
    display(isComputed && typeof cell === "number" ? tidy(cell, measure, column) : cell);
}
