import { z } from "zod";
import { limits } from "../limits.ts";
import { cellSchema, versionSchema } from "./common.ts";
import { rowsQuerySchema, selectionQuerySchema } from "./rows.ts";

export const aggregateQuerySchema = selectionQuerySchema.extend({
  group: z
    .string()
    .optional()
    .describe("Column ids, `day(id)`, `month(id)`, `year(id)` or `bin(id,width)`, with commas."),
  measure: z
    .string()
    .default("count")
    .describe(
      "`count`, or count, distinct, sum, mean, min, max or median of a column: `sum(price)`.",
    ),
  order: z
    .enum(["ascending", "descending"])
    .default("ascending")
    .describe("Of the groups' keys. An empty first key comes last either way."),
  pageSize: z.coerce
    .number()
    .int()
    .min(1)
    .max(limits.aggregateGroups)
    .optional()
    .describe("Gives the groups a page at a time, however many there are."),
  page: rowsQuerySchema.shape.page,
  locate: z.coerce
    .number()
    .int()
    .optional()
    .describe("A row's `_id`. Where the query has that row, its group's page is given."),
});
export type AggregateQuery = z.infer<typeof aggregateQuerySchema>;

export const aggregateSchema = z
  .object({
    groups: z.array(z.object({ keys: z.array(cellSchema), values: z.array(cellSchema) })),
    page: z.int().optional().describe("With `pageSize`."),
    total: z.int().optional().describe("With `pageSize`: the groups on all pages."),
    located: z.int().optional().describe("The place in `groups` of the row that `locate` names."),
    version: versionSchema,
  })
  .meta({ id: "Aggregate" });
export type Aggregate = z.infer<typeof aggregateSchema>;

export const valuesQuerySchema = selectionQuerySchema.extend({
  order: z.enum(["count", "value"]).default("count"),
  limit: z.coerce.number().int().min(1).max(10_000).default(100),
  match: z.string().optional().describe("Only texts that hold these words, as `q` finds them."),
});
export type ValuesQuery = z.infer<typeof valuesQuerySchema>;

export const valuesSchema = z
  .object({
    values: z.array(z.object({ value: cellSchema, count: z.int() })),
    total: z.int().describe("How many values there are without the limit. Empty counts as one."),
    version: versionSchema,
  })
  .meta({ id: "ColumnValues" });
export type ColumnValues = z.infer<typeof valuesSchema>;

export const statisticsSchema = z
  .object({
    count: z.int().describe("Cells with a value."),
    empty: z.int().describe("Cells without one, flagged cells included."),
    flagged: z.int(),
    distinct: z.int().optional(),
    min: cellSchema.optional(),
    max: cellSchema.optional(),
    median: cellSchema.optional(),
    sum: z.number().nullable().optional(),
    mean: z.number().nullable().optional(),
    version: versionSchema,
  })
  .describe("Only the figures that the column's type allows.")
  .meta({ id: "ColumnStatistics" });
