import { z } from "zod";
import { limits } from "../limits.ts";
import type { Cell } from "../values/cell.ts";
import { cellSchema, versionSchema } from "./common.ts";

const DEFAULT_PAGE_SIZE = 25;

export const rowSchema = z
  .object({
    _id: z.int().describe("Stable, and never reused."),
    _rev: z.int().describe("The version that last changed the row."),
  })
  .catchall(cellSchema)
  .meta({ id: "Row" });
export type Row = { _id: number; _rev: number; [column: string]: Cell };

/** The parameters that choose rows, shared by every query. */
export const selectionQuerySchema = z.object({
  filter: z.string().optional().describe("OData syntax, such as `kind eq 'a' and price gt 100`."),
  q: z.string().optional().describe("Words that must all occur in the row's text columns."),
  bbox: z.string().optional().describe("`west,south,east,north`: rows that meet this box."),
});
export type SelectionQuery = z.infer<typeof selectionQuerySchema>;

export const rowsQuerySchema = selectionQuerySchema.extend({
  page: z.coerce
    .number()
    .catch(1)
    .default(1)
    .describe("From 1. A page that does not exist gives page 1."),
  pageSize: z.coerce.number().int().min(1).max(limits.pageRows).default(DEFAULT_PAGE_SIZE),
  sort: z.string().optional().describe("Column ids, with `-` for descending: `-price,name`."),
  select: z.string().optional().describe("Only these columns: `name,price`."),
  locate: z.coerce
    .number()
    .int()
    .optional()
    .describe("A row's `_id`. Where the query has that row, its page is given instead of `page`."),
});
export type RowsQuery = z.infer<typeof rowsQuerySchema>;

export const rowPageSchema = z
  .object({
    rows: z.array(rowSchema),
    page: z.int(),
    pageSize: z.int(),
    pageCount: z.int(),
    total: z.int(),
    version: versionSchema,
    flagged: z
      .array(z.object({ _id: z.int(), column: z.string() }))
      .describe("The cells of this page that do not fit their column's type."),
  })
  .meta({ id: "RowPage" });
export type RowPage = Omit<z.infer<typeof rowPageSchema>, "rows"> & { rows: Row[] };

export const cellsSchema = z.record(z.string(), cellSchema).describe("Cells by column id.");

/** A row that was read may be sent back whole. Its `_rev` then stands for `If-Match`. */
export const rowPatchSchema = z
  .object({ _id: z.int().optional(), _rev: z.int().optional() })
  .catchall(cellSchema);

export const batchSchema = z.strictObject({
  insert: z.array(cellsSchema).default([]),
  update: z.array(rowPatchSchema.extend({ _id: z.int() })).default([]),
  delete: z
    .array(z.union([z.int(), z.strictObject({ _id: z.int(), _rev: z.int().optional() })]))
    .default([])
    .describe("Each row's `_id`, or its `_id` and `_rev` to be refused if it has changed since."),
});
export type Batch = z.infer<typeof batchSchema>;

export const batchResultSchema = z.object({
  version: versionSchema,
  inserted: z.array(z.int()).describe("The `_id` of each inserted row, in order."),
});

export const cascadeQuerySchema = z.object({
  cascade: z.stringbool().default(false).describe("Also delete the rows that link to these."),
});
