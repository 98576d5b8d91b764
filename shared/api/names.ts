import { z } from "zod";
import { versionSchema } from "./common.ts";

// Lengths and spellings are checked with the formula, so that a refusal gives its position.

const notation = {
  mode: z.enum(["A1", "R1C1"]).optional().describe("How references are written. By default A1."),
  culture: z
    .string()
    .max(35)
    .optional()
    .describe("Such as `de-DE`, which has `;` between arguments and a decimal comma."),
};
export const notationSchema = z.object(notation);
export type Notation = z.infer<typeof notationSchema>;

const placeSchema = z
  .object({ sheet: z.string().describe("The sheet's id."), ref: z.string() })
  .meta({ id: "Place" });
export type Place = z.infer<typeof placeSchema>;

export const formulaValueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);
export type FormulaValue = z.infer<typeof formulaValueSchema>;

export const formulaProblemSchema = z
  .object({
    code: z.enum(["cycle", "unsupported", "external", "too-much-work"]),
    detail: z.string(),
    path: z.array(z.string()).optional().describe("The cells and names of a cycle, in order."),
  })
  .meta({ id: "FormulaProblem", description: "Why a formula was not computed." });
export type FormulaProblem = z.infer<typeof formulaProblemSchema>;

export const resultSchema = z
  .object({
    value: z
      .union([formulaValueSchema, z.array(z.array(formulaValueSchema))])
      .describe("An error is its text, such as `#DIV/0!`. Several cells come as rows."),
    error: z.boolean().optional().describe("Set where `value` is an error, and not text."),
    size: z
      .object({ rows: z.int(), columns: z.int() })
      .optional()
      .describe("Of several cells. `value` may hold only the first rows."),
    problem: formulaProblemSchema.optional(),
  })
  .meta({ id: "FormulaResult" });
export type FormulaResult = z.infer<typeof resultSchema>;

export const definedNameSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    scope: z.string().nullable().describe("A sheet's id, or null for the workbook."),
    formula: z.string().describe("In A1 and English. Relative references are as seen from A1."),
    comment: z.string().nullable(),
    simple: z.boolean().describe("The formula is a bare reference to cells of this workbook."),
    cell: placeSchema.nullable(),
    region: placeSchema.nullable(),
    regions: z.array(placeSchema).nullable(),
    text: z.string().describe("The name as a formula would write it, with its scope."),
    external: z.boolean().describe("The formula refers to another workbook."),
    result: resultSchema.optional().describe("With `values=true`."),
  })
  .meta({ id: "Name" });
export type DefinedName = z.infer<typeof definedNameSchema>;

export const nameListSchema = z.object({
  names: z.array(definedNameSchema),
  version: versionSchema,
});

export const namesQuerySchema = z.object({
  values: z.stringbool().default(false).describe("Also compute each name's `result`."),
});

export const newNameSchema = z.strictObject({
  name: z.string(),
  formula: z.string(),
  scope: z.string().nullish().describe("A sheet's id. Absent, the workbook."),
  comment: z.string().nullish(),
  ...notation,
});
export type NewName = z.infer<typeof newNameSchema>;

export const namePatchSchema = newNameSchema.partial();
export type NamePatch = z.infer<typeof namePatchSchema>;

export const evaluationSchema = z.strictObject({
  formula: z.string(),
  sheet: z
    .string()
    .nullish()
    .describe(
      "The sheet that it stands on. Absent, names are the workbook's and cells the first sheet's.",
    ),
  ref: z.string().optional().describe("The cell that it stands in. By default A1."),
  ...notation,
});
export type Evaluation = z.infer<typeof evaluationSchema>;
