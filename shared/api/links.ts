import { z } from "zod";

const endSchema = z.strictObject({ sheet: z.string(), column: z.string() });

export const newLinkSchema = z.strictObject({
  from: endSchema.describe("The child's column."),
  to: endSchema.describe("The parent's column that it refers to."),
});

export const linkSchema = z.object({ id: z.string(), ...newLinkSchema.shape }).meta({ id: "Link" });
export type Link = z.infer<typeof linkSchema>;

export const linkListSchema = z.object({ links: z.array(linkSchema) });

export type NewLink = z.infer<typeof newLinkSchema>;

const linkSuggestionSchema = z
  .object({
    ...newLinkSchema.shape,
    share: z
      .number()
      .describe("How much of a sample of the child's values the parent has, 0 to 1."),
    reason: z.string().describe("Why it is proposed, for people."),
  })
  .meta({ id: "LinkSuggestion" });
export type LinkSuggestion = z.infer<typeof linkSuggestionSchema>;

export const linkSuggestionListSchema = z.object({
  suggestions: z.array(linkSuggestionSchema).describe("The likeliest first."),
});
