import { z } from "zod";
import { chartLimits, keyOrderSchema, measureNames, periods } from "../charts.ts";
import { columnId, filterText, sheetId } from "./references.ts";
import { colorScaleSchema, colorSchema, sizeScaleSchema } from "./scales.ts";

const caption = z.string().max(200);

const seriesSchema = z
  .strictObject({
    column: columnId.optional().describe("What to measure, or the Y of each point."),
    measure: z
      .enum(measureNames)
      .optional()
      .describe("By default the sum of the column, or without one the count of rows."),
    name: caption.optional(),
    color: colorSchema.optional(),
  })
  .meta({ id: "ChartSeries" });
export type ChartSeries = z.infer<typeof seriesSchema>;

const xAxisSchema = z.strictObject({
  scale: z.enum(["linear", "log", "time", "category"]).optional(),
  title: caption.optional(),
});

const yAxisSchema = z
  .strictObject({
    scale: z.enum(["linear", "log"]).optional(),
    title: caption.optional(),
    min: z.number().optional(),
    max: z.number().optional(),
  })
  .refine(({ min = -Infinity, max = Infinity }) => min < max, {
    path: ["max"],
    error: "The maximum must be above the minimum",
  });

const rangeSchema = z
  .tuple([z.number(), z.number()])
  .refine(([from, to]) => from <= to, "The end must not be below the start");

const zoomSchema = z
  .strictObject({
    x: rangeSchema.optional(),
    y: rangeSchema.optional(),
    keys: z
      .array(z.union([z.string(), z.number(), z.boolean(), z.null()]))
      .min(1)
      .max(chartLimits.keys)
      .optional()
      .describe("The categories on show."),
  })
  .describe("The part on show. Dates and times are milliseconds since 1970.");

export const chartDefinitionSchema = z
  .strictObject({
    sheet: sheetId,
    filter: filterText.optional(),
    type: z
      .enum(["column", "bar", "line", "area", "histogram", "scatter", "bubble"])
      .optional()
      .describe("By default `column`."),
    title: caption.optional(),
    x: columnId.optional().describe("What rows are grouped by, or the X of each point."),
    series: z.array(seriesSchema).max(chartLimits.series).optional(),
    xAxis: xAxisSchema.optional().describe("The axis of `x`, which is upright in a bar chart."),
    yAxis: yAxisSchema.optional(),
    zoom: zoomSchema.optional(),

    splitBy: columnId.optional().describe("Gives a series for each of its commonest values."),
    stacked: z.boolean().optional().describe("By default, where the series add up to a whole."),
    period: z.enum(periods).optional().describe("What times are grouped by."),
    bins: z.int().min(2).max(200).optional().describe("The most bins of a histogram."),
    limit: z.int().min(1).max(200).optional().describe("The most categories."),
    order: keyOrderSchema.optional(),

    radius: columnId.optional(),
    sizeScale: sizeScaleSchema.optional().describe("Of radii. Without it the value is the radius."),
    label: columnId.optional().describe("Names each point."),
    color: columnId.optional(),
    colorScale: colorScaleSchema.optional(),
    legends: z
      .array(z.enum(["series", "items", "scale"]))
      .max(3)
      .optional(),
  })
  .meta({ id: "ChartDefinition" });
export type ChartDefinition = z.infer<typeof chartDefinitionSchema>;
export type ChartTypeName = NonNullable<ChartDefinition["type"]>;
