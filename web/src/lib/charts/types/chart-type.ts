import type { LucideIcon } from "@lucide/svelte";
import { loadGrouped } from "../grouped/load.ts";
import type { GroupedStyle } from "../grouped/style.ts";
import type { Picture } from "../picture.ts";
import type { ChartRequest } from "../request.ts";

export interface ChartType {
  label: string;
  icon: LucideIcon;
  /** Whether it shows the measures of groups of rows, or each row as a point. */
  shows: "groups" | "points";
  load(request: ChartRequest): Promise<Picture>;
}

export const groupedType = (label: string, icon: LucideIcon, style: GroupedStyle): ChartType => ({
  label,
  icon,
  shows: "groups",
  load: (request) => loadGrouped(style, request),
});
