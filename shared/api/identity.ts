import { z } from "zod";

const siteNameSchema = z.string().trim().min(1).max(60);

export const siteSchema = z
  .object({
    name: siteNameSchema,
    logo: z.string().nullable().describe("A digest of the logo, or null where there is none."),
  })
  .meta({ id: "Site" });
export type Site = z.infer<typeof siteSchema>;

export const sitePatchSchema = z.strictObject({ name: siteNameSchema.optional() });
export type SitePatch = z.infer<typeof sitePatchSchema>;
