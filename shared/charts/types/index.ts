import type { ChartDefinition, ChartTypeName } from "../../api/views/chart.ts";
import { area } from "./area.ts";
import { bar } from "./bar.ts";
import { bubble } from "./bubble.ts";
import type { ChartType } from "./chart-type.ts";
import { column } from "./column.ts";
import { histogram } from "./histogram.ts";
import { line } from "./line.ts";
import { scatter } from "./scatter.ts";

export const chartTypes: Record<ChartTypeName, ChartType> = {
  column,
  bar,
  line,
  area,
  histogram,
  scatter,
  bubble,
};

export const chartTypeOf = ({ type = "column" }: ChartDefinition): ChartType => chartTypes[type];
