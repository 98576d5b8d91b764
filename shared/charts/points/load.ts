import type { Points } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import type { ChartDefinition } from "../../api/views/chart.ts";
import { toHex } from "../../scales/rgba.ts";
import type { Cell } from "../../values/cell.ts";
import { countOf } from "../../values/count-of.ts";
import { isNumberType, isTimeType } from "../../values/scalars.ts";
import { compareText } from "../../values/text.ts";
import { emptyNote, logNote } from "../notes.ts";
import { comparable } from "../picking.ts";
import type { Legends, Picture } from "../picture.ts";
import type { ChartRequest } from "../request.ts";
import { seriesColors } from "../series-colors.ts";
import { namerOf, tableOf } from "./describe.ts";
import { drawPoints } from "./draw.ts";
import { fetchEncodings, type Encodings } from "./encodings.ts";
import type { Dot, PointSeries, PointsModel } from "./model.ts";
import { columnsOf, pointsQueryOf, yColumnsOf, type PointsStyle } from "./query.ts";

const DOT_RADIUS = 3.5;
const MOST_ITEMS = 100;

export const isContinuous = ({ type }: Column): boolean => isNumberType(type) || isTimeType(type);

function seriesOf(request: ChartRequest): PointSeries[] {
  const palette = seriesColors(request.scheme);
  return yColumnsOf(request).map((y, index) => {
    const { name = y.name, color = palette[index]! } = request.definition.series![index]!;
    return { y, name, color };
  });
}

function categoriesOf({ series }: Points, x: Column): Cell[] {
  const cells = series.flatMap(({ rows }) => rows.map((row) => row[x.id] as string | boolean));
  return [...new Set(cells)].sort((a, b) => compareText(String(a), String(b)));
}

function dotsOf(answer: Points, model: Omit<PointsModel, "dots">, encodings: Encodings): Dot[] {
  const { x, radius, color } = model.columns;
  const places = model.categories && new Map(model.categories.map((key, at) => [key, at + 0.5]));
  return answer.series.flatMap(({ rows }, place) => {
    const series = model.series[place]!;
    const colors = encodings.colorFor?.(rows.length);
    return rows.map((row, index) => {
      // A cell that does not fit its column counts as empty.
      const value = color && comparable(row[color.id], color) !== null ? row[color.id] : null;
      const rgba = colors?.colorOf(value, index);
      return {
        row,
        series,
        x: places?.get(row[x.id]!) ?? (comparable(row[x.id], x) as number),
        y: comparable(row[series.y.id], series.y) as number,
        radius: radius ? encodings.size!.sizeOf(comparable(row[radius.id], radius)) : DOT_RADIUS,
        fill: colors ? rgba && toHex(rgba) : series.color,
      };
    });
  });
}

export const legendsWanted = ({ legends, series = [] }: ChartDefinition) =>
  legends ?? (series.length > 1 ? ["series" as const, "scale" as const] : ["scale" as const]);

function legendsOf(model: PointsModel, { size, colorFor }: Encodings): Legends {
  const { definition, columns, series, dots } = model;
  const wanted = legendsWanted(definition);
  const legends: Legends = {};
  if (wanted.includes("series")) {
    legends.series = { swatches: series.map(({ name, color }) => ({ label: name, color })) };
  }
  if (wanted.includes("items")) {
    const nameOf = namerOf(model);
    const swatches = dots.slice(0, MOST_ITEMS).map((dot) => ({
      label: series.length > 1 ? `${nameOf(dot)}: ${dot.series.name}` : nameOf(dot),
      color: dot.fill,
    }));
    const share = `first ${MOST_ITEMS} of ${dots.length.toLocaleString()}`;
    const title = [columns.label?.name, dots.length > MOST_ITEMS && share]
      .filter(Boolean)
      .join(", ");
    legends.items = { title, swatches };
  }
  if (wanted.includes("scale")) {
    const { radius, color } = columns;
    const legend = colorFor?.(dots.length).legend;
    const title = legend?.kind === "index" ? undefined : color?.name;
    legends.color = legend && { title, legend, column: color };
    legends.size = radius && { title: radius.name, stops: size!.stops, column: radius };
  }
  return legends;
}

function notesOf(
  answer: Points,
  { definition, columns, series, dots }: PointsModel,
  { isPrinted }: ChartRequest,
): string[] {
  const sum = (count: "total" | "empty" | "notPositive") =>
    answer.series.reduce((total, each) => total + each[count], 0);
  const notes = [
    ...emptyNote(sum("empty"), [columns.x.name, ...series.map(({ y }) => y.name)].join(" or ")),
    ...logNote(sum("notPositive"), "row"),
  ];
  if (dots.length < sum("total")) {
    const share = `${dots.length.toLocaleString()} of ${countOf(sum("total"), "point")}`;
    notes.unshift(
      `Thinned to ${share}, outliers included.${isPrinted ? "" : " Zoom in for more."}`,
    );
  }
  const { radius } = columns;
  if (radius) {
    const isLinear = definition.sizeScale?.type === "linear";
    const sizes = dots.map(({ row }) => comparable(row[radius.id], radius) as number | null);
    const count = sizes.filter((size) => size === null || (!isLinear && size <= 0)).length;
    const fate = (definition.sizeScale?.type ?? "raw") === "raw" ? "no size" : "the smallest size";
    const lack = `${radius.name} ${isLinear ? "is empty" : "is empty, zero or less"}`;
    if (count > 0) notes.push(`${lack} for ${countOf(count, "bubble")}, which gives ${fate}.`);
  }
  return notes;
}

/** Fetches rows as points, and gives each its size and colour. */
export async function loadPoints(style: PointsStyle, request: ChartRequest): Promise<Picture> {
  const { source, definition, locale } = request;
  const { zoom = {} } = definition;
  const columns = columnsOf(request, style);
  const series = seriesOf(request);
  const { x } = columns;

  const [answer, encodings] = await Promise.all([
    source.points(pointsQueryOf(style, request)),
    fetchEncodings(request, columns),
  ]);

  const categories = isContinuous(x) ? undefined : categoriesOf(answer, x);
  const frame = { definition, columns, series, categories, zoom, locale };
  const model = { ...frame, dots: dotsOf(answer, frame, encodings) };
  return {
    summary: `${series.map(({ name }) => name).join(", ")} against ${x.name}`,
    isEmpty: model.dots.length === 0,
    notes: notesOf(answer, model, request),
    legends: legendsOf(model, encodings),
    table: () => tableOf(model),
    draw: (size, picked) => drawPoints(model, size, picked),
  };
}
