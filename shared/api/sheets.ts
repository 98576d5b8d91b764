import { z } from "zod";
import { limits } from "../limits.ts";
import { columnTypes } from "../values/cell.ts";
import { privacyShape, privateSchema } from "./access.ts";
import { bboxSchema, cellSchema, nameSchema, versionSchema } from "./common.ts";
import { formulaProblemSchema } from "./names.ts";

export const columnFormatSchema = z
  .strictObject({
    style: z.enum(["plain", "currency", "percent"]).optional(),
    currency: z.string().max(8).optional().describe("A symbol or a code, as the file had it."),
    decimals: z.int().min(0).max(20).optional(),
    grouping: z.boolean().optional().describe("Show thousands separators."),
    zoneless: z
      .boolean()
      .optional()
      .describe("The times had no zone. They are stored as if UTC, and shown unshifted."),
  })
  .meta({ id: "ColumnFormat" });
export type ColumnFormat = z.infer<typeof columnFormatSchema>;

const columnSettings = {
  format: columnFormatSchema,
  default: cellSchema.describe("Fills the cell when a new row leaves it out."),
  required: z.boolean(),
  unique: z.boolean(),
  min: z.union([z.number(), z.string()]),
  max: z.union([z.number(), z.string()]),
  choices: z.array(cellSchema).min(1).max(1_000),
};
const optionalSettings = z.object(columnSettings).partial();
export type ColumnSettings = z.infer<typeof optionalSettings>;

const formulaSchema = z
  .string()
  .describe("Computes the column, such as `=[@price]*[@qty]`. A1 references are the first row's.");

export const columnSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    type: z.enum(columnTypes),
    formula: formulaSchema.optional(),
    problem: formulaProblemSchema.optional(),
    ...optionalSettings.shape,
    ...privacyShape,
  })
  .meta({ id: "Column" });
export type Column = z.infer<typeof columnSchema>;

const positionSchema = z.int().nonnegative().describe("The column's place, from 0.");

export const newColumnSchema = z.strictObject({
  name: nameSchema,
  type: z.enum(columnTypes).optional().describe("By default text, or what the formula gives."),
  position: positionSchema.optional(),
  formula: formulaSchema.optional(),
  ...optionalSettings.shape,
});
export type NewColumn = z.infer<typeof newColumnSchema>;

export const columnPatchSchema = z
  .strictObject({
    name: nameSchema,
    type: z.enum(columnTypes),
    position: positionSchema,
    formula: formulaSchema.nullable().describe("Null keeps the results as plain values."),
    format: columnSettings.format.nullable(),
    default: columnSettings.default,
    required: columnSettings.required.nullable(),
    unique: columnSettings.unique.nullable(),
    min: columnSettings.min.nullable(),
    max: columnSettings.max.nullable(),
    choices: columnSettings.choices.nullable(),
    private: privateSchema,
  })
  .partial()
  .describe("Only the members that are sent change. Null clears a setting.");
export type ColumnPatch = z.infer<typeof columnPatchSchema>;

export const sheetGeometrySchema = z
  .union([
    z.strictObject({ latitude: z.string(), longitude: z.string() }),
    z.strictObject({ column: z.string() }),
  ])
  .describe("The ids of the columns that place a row on the map.");
export type SheetGeometry = z.infer<typeof sheetGeometrySchema>;

export const sheetSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    version: versionSchema,
    rowCount: z.int(),
    columns: z.array(columnSchema),
    geometry: sheetGeometrySchema.nullable(),
    bbox: bboxSchema.nullable(),
    private: privacyShape.private,
  })
  .meta({ id: "Sheet" });
export type Sheet = z.infer<typeof sheetSchema>;

export const newSheetSchema = z.strictObject({
  name: nameSchema,
  columns: z
    .array(newColumnSchema.omit({ position: true }))
    .max(limits.sheetColumns)
    .default([]),
});
export type NewSheet = z.infer<typeof newSheetSchema>;

export const sheetPatchSchema = z.strictObject({
  name: nameSchema.optional(),
  geometry: sheetGeometrySchema.nullable().optional(),
  private: privateSchema.optional(),
});
export type SheetPatch = z.infer<typeof sheetPatchSchema>;
