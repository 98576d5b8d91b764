import { z } from "zod";
import { columnTypes } from "../values/cell.ts";

const styles = {
  dateOrder: z.enum(["day-first", "month-first", "year-first"]),
  decimalMark: z.enum([".", ","]),
};

const columnChoicesSchema = z.strictObject({ type: z.enum(columnTypes), ...styles }).partial();
export type ColumnChoices = z.infer<typeof columnChoicesSchema>;

/** How to read one table of a file. Columns are named by their headers. */
export const tableChoicesSchema = z
  .strictObject({
    encoding: z.string().describe("Such as `UTF-8`, `windows-1250` or `Shift_JIS`."),
    separator: z.string().length(1),
    headerLine: z.int().min(0).describe("The line or row of the header, from 1. 0: there is none."),
    ...styles,
    geometry: z
      .union([
        z.strictObject({ latitude: z.string(), longitude: z.string() }),
        z.strictObject({ column: z.string() }),
      ])
      .nullable()
      .describe("The columns that place the rows: northing and easting, where `epsg` is given."),
    epsg: z.int().positive().describe("The coordinate system that the file's positions are in."),
    columns: z.record(z.string(), columnChoicesSchema),
  })
  .partial();
export type TableChoices = z.infer<typeof tableChoicesSchema>;

export const importChoicesSchema = tableChoicesSchema
  .extend({
    tables: z
      .record(z.string(), tableChoicesSchema)
      .optional()
      .describe("For one table of a file that has several, by its name there."),
  })
  .describe("Decisions that the owner makes in the importer's place.")
  .meta({ id: "ImportChoices" });
export type ImportChoices = z.infer<typeof importChoicesSchema>;
