import { z } from "zod";
import { BUILT_IN_FAMILY } from "../../reports/fonts.ts";
import { reportDataShape } from "./data.ts";
import { withExactIssues } from "./issues.ts";
import { outputShape } from "./output.ts";
import { sectionSchema } from "./section.ts";
import { colorSchema, fontFamilySchema, sourceSchema, textStyleSchema } from "./values.ts";

const ownFontSchema = z
  .strictObject({
    family: fontFamilySchema.describe("What a style's `font` calls it."),
    source: sourceSchema,
    bold: z.boolean().optional(),
    italic: z.boolean().optional(),
  })
  .meta({ id: "ReportFont" });

/** Part of the stored format: a member may be added, and none taken away. */
const definitionSchema = z.strictObject({
  $schema: z.string().max(2_000).optional().describe("For editors. It is never fetched."),
  version: z.literal(1, "This Cartable reads version 1 of report definitions").optional(),
  ...reportDataShape,
  ...outputShape,
  style: textStyleSchema.optional(),
  accent: colorSchema.optional().describe("The colour of headings, links and table rules."),
  fonts: z.array(ownFontSchema).max(32).optional(),
  sections: z.array(sectionSchema).min(1).max(1_000),
});
export type ReportDefinition = z.infer<typeof definitionSchema>;

/** The path of the first `font`, at any depth, that names none of the families. */
function findUnknownFont(value: unknown, families: readonly string[]): string[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, member] of Object.entries(value)) {
    if (key === "font" && typeof member === "string" && !families.includes(member)) return [key];
    const path = findUnknownFont(member, families);
    if (path) return [key, ...path];
  }
  return undefined;
}

const checkedSchema = definitionSchema.superRefine((definition, context) => {
  const families = [BUILT_IN_FAMILY, ...(definition.fonts ?? []).map(({ family }) => family)];
  const path = findUnknownFont(definition, families);
  const message = `Add this family to the report's fonts, or choose from ${families.join(", ")}`;
  if (path) context.addIssue({ code: "custom", path, message });
});

export const reportDefinitionSchema = withExactIssues(checkedSchema).meta({
  id: "ReportDefinition",
});
