import { z } from "zod";
import { nameSchema, versionSchema } from "./common.ts";
import { viewKindSchema } from "./views/kinds.ts";

const frontPageSchema = z.string().nullable().describe("The id of the view that it opens with.");

const descriptionSchema = z.string().max(4_000).describe("Plain text: what this is and whose.");

export const workbookSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    description: descriptionSchema,
    public: z.boolean(),
    version: versionSchema,
    updated: z.iso.datetime(),
    sheets: z.array(z.object({ id: z.string(), name: z.string(), rowCount: z.int() })),
    views: z.array(z.object({ id: z.string(), name: z.string(), kind: viewKindSchema })),
    frontPage: frontPageSchema,
    fileCount: z.int().describe("Its files that are no tables."),
  })
  .meta({ id: "Workbook" });
export type Workbook = z.infer<typeof workbookSchema>;

export const workbookListSchema = z.object({ workbooks: z.array(workbookSchema) });

export const newWorkbookSchema = z.strictObject({
  name: nameSchema,
  description: descriptionSchema.optional(),
});

export const workbookPatchSchema = z.strictObject({
  name: nameSchema.optional(),
  description: descriptionSchema.optional(),
  public: z.boolean().optional(),
  frontPage: frontPageSchema.optional(),
});
export type WorkbookPatch = z.infer<typeof workbookPatchSchema>;
