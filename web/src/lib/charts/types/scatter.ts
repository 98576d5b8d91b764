import ChartScatter from "@lucide/svelte/icons/chart-scatter";
import { pointsType } from "./chart-type.ts";

export const scatter = pointsType("Scatter", ChartScatter, { hasRadius: false, mostPoints: 2_000 });
