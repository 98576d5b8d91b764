import ChartScatter from "@lucide/svelte/icons/chart-scatter";
import { loadPoints } from "../points/load.ts";
import type { ChartType } from "./chart-type.ts";

export const scatter: ChartType = {
  label: "Scatter",
  icon: ChartScatter,
  shows: "points",
  load: (request) => loadPoints({ hasRadius: false, mostPoints: 2_000 }, request),
};
