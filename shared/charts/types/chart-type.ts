import type { PointsQuery, SeriesQuery } from "../../api/charts.ts";
import { loadGrouped } from "../grouped/load.ts";
import { seriesQueryOf } from "../grouped/query.ts";
import type { GroupedStyle } from "../grouped/style.ts";
import type { Picture } from "../picture.ts";
import { loadPoints } from "../points/load.ts";
import { pointsQueryOf, type PointsStyle } from "../points/query.ts";
import type { ChartQuestion, ChartRequest } from "../request.ts";

export interface ChartType {
  label: string;
  /** Whether it shows the measures of groups of rows, or each row as a point. */
  shows: "groups" | "points";
  /** The request for its data, under the sheet's path. */
  call(
    question: ChartQuestion,
  ): [route: string, query: Partial<SeriesQuery> | Partial<PointsQuery>];
  load(request: ChartRequest): Promise<Picture>;
}

export const groupedType = (label: string, style: GroupedStyle): ChartType => ({
  label,
  shows: "groups",
  call: (question) => ["series", seriesQueryOf(style, question)],
  load: (request) => loadGrouped(style, request),
});

export const pointsType = (label: string, style: PointsStyle): ChartType => ({
  label,
  shows: "points",
  call: (question) => ["points", pointsQueryOf(style, question)],
  load: (request) => loadPoints(style, request),
});
