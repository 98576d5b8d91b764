import type { Column } from "../api/sheets.ts";
import type { ColorScaleDefinition } from "../api/views/scales.ts";
import { isNumberType, isTimeType } from "../values/scalars.ts";

export type ColorScaleType = ColorScaleDefinition["type"];

/** The kinds of scale that can colour by a column, the likeliest first. */
export function colorScaleTypes(column?: Pick<Column, "type">): ColorScaleType[] {
  if (!column) return ["index"];
  if (isNumberType(column.type)) return ["linear", "log", "quantiles", "categories"];
  return isTimeType(column.type) ? ["linear", "quantiles", "categories"] : ["categories"];
}

export const suggestColorScale = (column?: Pick<Column, "type">): ColorScaleDefinition => ({
  type: colorScaleTypes(column)[0]!,
});
