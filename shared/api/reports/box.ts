import { z } from "zod";
import {
  alignSchema,
  borderSchema,
  fillSchema,
  lengthSchema,
  type Members,
  sidesSchema,
  sizeSchema,
  textStyleSchema,
  verticalAlignSchema,
} from "./values.ts";

export const indexTermsSchema = z
  .array(z.string().max(500))
  .max(50)
  .describe("Terms for the index. `Fruit > Apples` is a term under another.");

/** What every element takes. */
export const boxShape = {
  id: z.string().min(1).max(200).optional().describe("A link to `#id` leads here."),
  bookmark: z.string().max(500).optional().describe("Lists the element among the bookmarks."),
  index: indexTermsSchema.optional(),
  style: textStyleSchema.optional(),
  width: sizeSchema.optional().describe("A share is of the width on offer."),
  height: sizeSchema.optional().describe("The least height. A share is of the page's content."),
  align: alignSchema.optional().describe("Of the element if it has a width, else of its content."),
  verticalAlign: verticalAlignSchema.optional().describe("Of the content, within the height."),
  padding: sidesSchema.optional(),
  border: borderSchema.optional(),
  radius: lengthSchema.optional().describe("Rounds the corners."),
  background: fillSchema.optional(),
  spaceBefore: lengthSchema.optional(),
  spaceAfter: lengthSchema.optional(),
  keepWithNext: z.boolean().optional().describe("No page ends right after it."),
};
export type BoxSpec = Members<typeof boxShape>;

/** The schema of one kind of element. Its id in the published schema follows from the kind. */
export function elementOf<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
) {
  const id = `Report${kind.charAt(0).toUpperCase()}${kind.slice(1)}Element`;
  return z.strictObject({ kind: z.literal(kind), ...boxShape, ...shape }).meta({ id });
}
