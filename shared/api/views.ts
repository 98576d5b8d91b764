import { z } from "zod";
import { privacyShape, privateSchema } from "./access.ts";
import { nameSchema } from "./common.ts";
import { viewKindSchema, withViewContent } from "./views/kinds.ts";
import { referenceRoles } from "./views/references.ts";

export const missingPartSchema = z
  .object({
    path: z.array(z.union([z.string(), z.int()])).describe("Its place in the definition."),
    role: z.enum(referenceRoles).describe("What stands there."),
    id: z.string().describe("The sheet or column that has gone."),
    sheet: z.string().optional().describe("The sheet that had the column."),
  })
  .meta({ id: "MissingPart" });
export type MissingPart = z.infer<typeof missingPartSchema>;

export const viewSchema = withViewContent({
  id: z.string(),
  name: z.string(),
  missing: z.array(missingPartSchema).describe("What the view needs and the workbook lacks."),
  ...privacyShape,
}).meta({ id: "View" });
export type View = z.infer<typeof viewSchema>;

export const viewListSchema = z.object({ views: z.array(viewSchema) });

export const newViewSchema = withViewContent({
  name: nameSchema,
  private: privateSchema.optional(),
});
export type NewView = z.infer<typeof newViewSchema>;

export const viewPatchSchema = z
  .strictObject({
    name: nameSchema,
    kind: viewKindSchema,
    definition: z.unknown().describe("Takes the place of the whole definition."),
    private: privateSchema,
    id: z.string().describe("Ignored, so that a view that was read can be sent back."),
    missing: z.unknown().describe("Ignored likewise."),
    withheld: z.unknown().describe("Ignored likewise."),
  })
  .partial();
export type ViewPatch = z.infer<typeof viewPatchSchema>;
