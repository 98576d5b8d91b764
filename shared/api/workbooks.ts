import { z } from "zod";
import { privacyShape, roleSchema } from "./access.ts";
import { nameSchema, versionSchema } from "./common.ts";
import { viewKindSchema } from "./views/kinds.ts";

const frontPageSchema = z.string().nullable().describe("The id of the view that it opens with.");

const descriptionSchema = z.string().max(4_000).describe("Plain text: what this is and whose.");

const publisherSchema = z.string().trim().max(200).describe("Who publishes it. Empty if unsaid.");

const licenceSchema = z
  .string()
  .trim()
  .max(500)
  .describe("An SPDX id such as `CC-BY-4.0`, a web address, or a few words. Empty if unsaid.");

export const workbookSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    description: descriptionSchema,
    publisher: publisherSchema,
    licence: licenceSchema,
    public: z.boolean(),
    role: roleSchema.nullable().describe("The caller's. Null for the public."),
    version: versionSchema,
    updated: z.iso.datetime().describe("When it last changed."),
    sheets: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        rowCount: z.int(),
        private: privacyShape.private,
      }),
    ),
    views: z.array(
      z.object({ id: z.string(), name: z.string(), kind: viewKindSchema, ...privacyShape }),
    ),
    frontPage: frontPageSchema,
    fileCount: z.int().describe("Its files that are no tables."),
  })
  .meta({ id: "Workbook" });
export type Workbook = z.infer<typeof workbookSchema>;

export const workbookListSchema = z.object({ workbooks: z.array(workbookSchema) });

export const newWorkbookSchema = z.strictObject({
  name: nameSchema,
  description: descriptionSchema.optional(),
  publisher: publisherSchema.optional(),
  licence: licenceSchema.optional(),
});

export const workbookPatchSchema = z.strictObject({
  name: nameSchema.optional(),
  description: descriptionSchema.optional(),
  publisher: publisherSchema.optional(),
  licence: licenceSchema.optional(),
  public: z.boolean().optional(),
  frontPage: frontPageSchema.optional(),
});
export type WorkbookPatch = z.infer<typeof workbookPatchSchema>;
