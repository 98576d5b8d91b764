import type { LucideIcon } from "@lucide/svelte";
import type { RequestOptions } from "#client/client.ts";
import { loadGrouped } from "../grouped/load.ts";
import { seriesQueryOf } from "../grouped/query.ts";
import type { GroupedStyle } from "../grouped/style.ts";
import type { Picture } from "../picture.ts";
import { loadPoints } from "../points/load.ts";
import { pointsQueryOf, type PointsStyle } from "../points/query.ts";
import type { ChartQuestion, ChartRequest } from "../request.ts";

export interface ChartType {
  label: string;
  icon: LucideIcon;
  /** Whether it shows the measures of groups of rows, or each row as a point. */
  shows: "groups" | "points";
  /** The request for its data, under the sheet's path. */
  call(question: ChartQuestion): [route: string, query: NonNullable<RequestOptions["query"]>];
  load(request: ChartRequest): Promise<Picture>;
}

export const groupedType = (label: string, icon: LucideIcon, style: GroupedStyle): ChartType => ({
  label,
  icon,
  shows: "groups",
  call: (question) => ["series", seriesQueryOf(style, question)],
  load: (request) => loadGrouped(style, request),
});

export const pointsType = (label: string, icon: LucideIcon, style: PointsStyle): ChartType => ({
  label,
  icon,
  shows: "points",
  call: (question) => ["points", pointsQueryOf(style, question)],
  load: (request) => loadPoints(style, request),
});
