import type { PointsQuery } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import { allOf } from "../../filters/write.ts";
import { isNumberType, isTimeType } from "../../values/scalars.ts";
import { keyRunFilter } from "../picking.ts";
import { columnFor, Unfinished, type ChartQuestion } from "../request.ts";
import type { PointColumns } from "./model.ts";

export interface PointsStyle {
  hasRadius: boolean;
  mostPoints: number;
}

export function columnsOf({ sheet, definition }: ChartQuestion, style: PointsStyle): PointColumns {
  const optional = (role: "label" | "color", name: string) =>
    definition[role] === undefined ? undefined : columnFor(sheet, definition[role], name);
  return {
    x: columnFor(sheet, definition.x, "X"),
    radius: style.hasRadius ? columnFor(sheet, definition.radius, "the radius") : undefined,
    label: optional("label", "the labels"),
    color: optional("color", "the colours"),
  };
}

export function yColumnsOf({ sheet, definition }: ChartQuestion): Column[] {
  const ids = definition.series?.length
    ? definition.series.map(({ column }) => column)
    : [undefined];
  const ys = ids.map((id) => columnFor(sheet, id, "Y"));
  const shareAnAxis = [isNumberType, isTimeType].some((is) => ys.every(({ type }) => is(type)));
  if (!shareAnAxis) throw new Unfinished("The Y columns must all hold numbers, or all hold dates.");
  return ys;
}

export function pointsQueryOf(style: PointsStyle, question: ChartQuestion): Partial<PointsQuery> {
  const { xAxis, yAxis, zoom = {} } = question.definition;
  const { x, radius, label, color } = columnsOf(question, style);
  const ys = yColumnsOf(question);
  const hasNumbers = isNumberType(ys[0]!.type);
  const [yMin, yMax] = zoom.y ?? (hasNumbers ? [yAxis?.min, yAxis?.max] : []);
  return {
    filter: allOf(question.filter, zoom.keys && keyRunFilter(x, zoom.keys)),
    x: x.id,
    y: ys.map(({ id }) => id).join(),
    size: radius?.id,
    select: [label?.id, color?.id].filter(Boolean).join(),
    xScale: xAxis?.scale === "log" && isNumberType(x.type) ? "log" : undefined,
    yScale: hasNumbers ? yAxis?.scale : undefined,
    xMin: zoom.x?.[0],
    xMax: zoom.x?.[1],
    yMin,
    yMax,
    limit: style.mostPoints,
  };
}
