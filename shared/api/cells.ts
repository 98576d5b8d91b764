import { z } from "zod";
import { cellSchema, versionSchema } from "./common.ts";
import { formulaProblemSchema, notationSchema } from "./names.ts";

const content = {
  value: cellSchema.describe("In the table, as in a row. Outside it, a date is a day number."),
  formula: z.string().nullable().describe("In A1 and English, starting with `=`."),
  format: z.string().optional().describe("An Excel number format, such as `0.00%`."),
  flagged: z.boolean().optional().describe("An error value, or text that does not fit its column."),
  problem: formulaProblemSchema.optional(),
};

export const sheetCellSchema = z
  .object({
    ref: z.string(),
    ...content,
    part: z.enum(["header", "table", "outside"]),
    _id: z.int().optional().describe("The table's row at this height."),
    column: z.string().optional().describe("The id of the table's column under this letter."),
    version: versionSchema,
  })
  .meta({ id: "SheetCell" });
export type SheetCell = z.infer<typeof sheetCellSchema>;

export const cellPatchSchema = z
  .strictObject({
    value: cellSchema.optional().describe("Takes the place of any formula. Null empties the cell."),
    formula: z
      .string()
      .nullish()
      .describe("Null keeps the result as a value, or brings back a formula column's own."),
    format: z.string().max(255).nullish(),
    ...notationSchema.shape,
  })
  .describe("`value` or `formula`, not both.");
export type CellPatch = z.infer<typeof cellPatchSchema>;

const windowCellSchema = z.object(content).partial({ formula: true });
export type WindowCell = z.infer<typeof windowCellSchema>;

export const windowQuerySchema = z.object({
  range: z.string().default("A1:Z100").describe("A rectangle of cells, such as `A1:Z100`."),
});

export const regionQuerySchema = z.object({
  offset: z.coerce.number().int().nonnegative().default(0).describe("The rows to skip."),
  limit: z.coerce.number().int().min(1).default(100).describe("The most rows to give."),
});

/** Rows and columns count from 1, and both ends are included. */
const areaSchema = z.object({ top: z.int(), left: z.int(), bottom: z.int(), right: z.int() });
export type CellArea = z.infer<typeof areaSchema>;

export const cellWindowSchema = z
  .object({
    sheet: z.string(),
    area: areaSchema.describe("The window. Rows and columns count from 1."),
    cells: z.array(z.array(windowCellSchema.nullable())).describe("By row. Null where empty."),
    rowIds: z.array(z.int().nullable()).describe("Each row's `_id`, where it is the table's."),
    columnIds: z.array(z.string().nullable()).describe("Likewise, each column's id."),
    table: areaSchema.describe("The table's rows, without the header. Empty if `bottom < top`."),
    headerRow: z.int().nullable(),
    used: z.object({ rows: z.int(), columns: z.int() }).describe("How far the sheet has cells."),
    region: areaSchema.optional().describe("For a name: all of its region that is in use."),
    version: versionSchema,
  })
  .meta({ id: "CellWindow" });
export type CellWindow = z.infer<typeof cellWindowSchema>;
