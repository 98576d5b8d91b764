import Bubbles from "@lucide/svelte/icons/bubbles";
import { loadPoints } from "../points/load.ts";
import type { ChartType } from "./chart-type.ts";

export const bubble: ChartType = {
  label: "Bubble",
  icon: Bubbles,
  shows: "points",
  load: (request) => loadPoints({ hasRadius: true, mostPoints: 1_000 }, request),
};
