import type { Series } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import type { ChartDefinition } from "../../api/views/chart.ts";
import type { Measure } from "./measures.ts";
import type { Slot } from "./slots.ts";
import type { GroupedStyle } from "./style.ts";
import type { Trace } from "./traces.ts";

/** A grouped chart's data, before it has a size. */
export interface GroupedModel {
  style: GroupedStyle;
  definition: ChartDefinition;
  x: Column;
  split?: Column;
  by: Series["by"];
  /** Slots are side by side and of one width, and not placed by their values. */
  isBanded: boolean;
  isStacked: boolean;
  slots: Slot[];
  measures: Measure[];
  traces: Trace[];
  locale?: string;
}
