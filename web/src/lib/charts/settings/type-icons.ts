import type { LucideIcon } from "@lucide/svelte";
import Bubbles from "@lucide/svelte/icons/bubbles";
import ChartArea from "@lucide/svelte/icons/chart-area";
import ChartBar from "@lucide/svelte/icons/chart-bar-big";
import ChartColumn from "@lucide/svelte/icons/chart-column-big";
import ChartLine from "@lucide/svelte/icons/chart-line";
import ChartColumns from "@lucide/svelte/icons/chart-no-axes-column";
import ChartScatter from "@lucide/svelte/icons/chart-scatter";
import type { ChartTypeName } from "#shared/api/views/chart.ts";

export const typeIcons: Record<ChartTypeName, LucideIcon> = {
  column: ChartColumn,
  bar: ChartBar,
  line: ChartLine,
  area: ChartArea,
  histogram: ChartColumns,
  scatter: ChartScatter,
  bubble: Bubbles,
};
