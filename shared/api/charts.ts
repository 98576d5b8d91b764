import { z } from "zod";
import { cellSchema, versionSchema } from "./common.ts";
import { selectionQuerySchema } from "./rows.ts";
import { MOST_CLASSES } from "./views/scales.ts";

export const chartLimits = { series: 10, keys: 4_000, points: 10_000 };

export const measureNames = ["count", "distinct", "sum", "mean", "median", "min", "max"] as const;
export type MeasureName = (typeof measureNames)[number];

export const periods = [
  "second",
  "minute",
  "hour",
  "day",
  "week",
  "month",
  "quarter",
  "year",
] as const;
export type Period = (typeof periods)[number];

export const keyOrderSchema = z
  .enum(["key", "largest", "smallest", "sheet"])
  .describe("Of categories: by name, by the first measure, or as they first occur in the sheet.");
export type KeyOrder = z.infer<typeof keyOrderSchema>;

const wholeNumber = (least: number, most: number) => z.coerce.number().int().min(least).max(most);
const axisScale = z.enum(["linear", "log"]).default("linear");
const bound = z.coerce.number().optional();

export const domainQuerySchema = selectionQuerySchema.extend({
  classes: wholeNumber(1, MOST_CLASSES).optional().describe("Asks for quantiles."),
  categories: wholeNumber(1, 1_000).optional().describe("Asks for the commonest values."),
});
export type DomainQuery = z.infer<typeof domainQuerySchema>;

export const domainSchema = z
  .object({
    count: z.int().describe("The rows, with a value or without."),
    min: z.number().optional(),
    max: z.number().optional(),
    smallestPositive: z.number().optional(),
    quantiles: z.array(z.number()).optional().describe("The first value of each later class."),
    categories: z.array(cellSchema).optional(),
    categoryCount: z.int().optional(),
    version: versionSchema,
  })
  .describe("Dates and times are milliseconds since 1970, except in `categories`.")
  .meta({ id: "ColumnDomain" });

export const seriesQuerySchema = selectionQuerySchema.extend({
  x: z.string().describe("The id of the column to group by."),
  by: z
    .enum(["auto", "value", "bin", ...periods])
    .default("auto")
    .describe("`auto` takes periods for times, bins for many numbers, and otherwise values."),
  xScale: axisScale,
  limit: wholeNumber(1, chartLimits.keys).default(50).describe("The most values, bins or periods."),
  order: keyOrderSchema.default("key"),
  measure: z.string().default("count").describe("As for `aggregate`. Each must give a number."),
  split: z.string().optional().describe("A column whose commonest values each get a series."),
});
export type SeriesQuery = z.infer<typeof seriesQuerySchema>;

export const seriesSchema = z
  .object({
    by: z.enum(["value", "bin", ...periods]),
    keys: z.array(cellSchema).optional().describe("Where rows are grouped by value."),
    edges: z
      .array(z.number())
      .optional()
      .describe("Of bins or periods. Each group runs from one edge up to, not into, the next."),
    series: z.array(
      z.object({
        measure: z.int().describe("Its place in `measure`, from 0."),
        split: cellSchema.optional(),
        others: z.int().optional().describe("How many rarer values of `split` it stands for."),
        values: z.array(z.number().nullable()).describe("By group. Null where it has no rows."),
      }),
    ),
    total: z.int().describe("The rows that the query chose."),
    keyCount: z.int().describe("How many groups there are without the limit."),
    empty: z.int().describe("Rows without an X. They are in no bin or period."),
    notPositive: z.int().describe("Rows that a logarithmic scale cannot place."),
    version: versionSchema,
  })
  .meta({ id: "Series" });
export type Series = Omit<z.infer<typeof seriesSchema>, "version">;

export const pointsQuerySchema = selectionQuerySchema.extend({
  x: z.string().describe("A column's id."),
  y: z.string().describe("Column ids, with commas. Each gives a series."),
  size: z.string().optional().describe("Among close points, the largest by this column is kept."),
  select: z.string().optional().describe("Further columns to send with each point."),
  xScale: axisScale,
  yScale: axisScale,
  xMin: bound,
  xMax: bound,
  yMin: bound,
  yMax: bound,
  limit: wholeNumber(100, chartLimits.points).default(2_000).describe("Of all series together."),
});
export type PointsQuery = z.infer<typeof pointsQuerySchema>;

export const pointsSchema = z
  .object({
    series: z.array(
      z.object({
        rows: z.array(z.object({ _id: z.int() }).catchall(cellSchema)),
        total: z
          .int()
          .describe("The points within the bounds. If `rows` has fewer, it is thinned."),
        empty: z.int().describe("Rows without an X or a Y."),
        notPositive: z.int().describe("Rows that a logarithmic scale cannot place."),
      }),
    ),
    version: versionSchema,
  })
  .meta({ id: "Points" });
export type Points = Omit<z.infer<typeof pointsSchema>, "version">;
