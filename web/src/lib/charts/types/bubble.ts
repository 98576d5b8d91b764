import Bubbles from "@lucide/svelte/icons/bubbles";
import { pointsType } from "./chart-type.ts";

export const bubble = pointsType("Bubble", Bubbles, { hasRadius: true, mostPoints: 1_000 });
