import { pointsType } from "./chart-type.ts";

export const scatter = pointsType("Scatter", { hasRadius: false, mostPoints: 2_000 });
