import type { LucideIcon } from "@lucide/svelte";
import ChartColumn from "@lucide/svelte/icons/chart-column";
import FileText from "@lucide/svelte/icons/file-text";
import LayoutDashboard from "@lucide/svelte/icons/layout-dashboard";
import ListTree from "@lucide/svelte/icons/list-tree";
import MapIcon from "@lucide/svelte/icons/map";
import Table2 from "@lucide/svelte/icons/table-2";
import type { ViewKind } from "#shared/api/views/kinds.ts";

export const viewKinds: Record<ViewKind, { name: string; icon: LucideIcon }> = {
  grid: { name: "Grid", icon: Table2 },
  chart: { name: "Chart", icon: ChartColumn },
  map: { name: "Map", icon: MapIcon },
  tree: { name: "Tree", icon: ListTree },
  dashboard: { name: "Dashboard", icon: LayoutDashboard },
  report: { name: "Report", icon: FileText },
};
