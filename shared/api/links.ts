import { z } from "zod";

const endSchema = z.strictObject({ sheet: z.string(), column: z.string() });

export const newLinkSchema = z.strictObject({
  from: endSchema.describe("The child's column."),
  to: endSchema.describe("The parent's column that it refers to."),
});

export const linkSchema = z.object({ id: z.string(), ...newLinkSchema.shape }).meta({ id: "Link" });
export type Link = z.infer<typeof linkSchema>;

export const linkListSchema = z.object({ links: z.array(linkSchema) });
