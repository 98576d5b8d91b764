import { pointsType } from "./chart-type.ts";

export const bubble = pointsType("Bubble", { hasRadius: true, mostPoints: 1_000 });
