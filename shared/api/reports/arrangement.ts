// The elements that arrange other elements. `Child` is whatever may stand inside them.
import { z } from "zod";
import { type BoxSpec, elementOf } from "./box.ts";
import {
  angleSchema,
  lengthSchema,
  type Members,
  offsetSchema,
  opacitySchema,
  penSchema,
} from "./values.ts";

const MOST_COLUMNS = 24;

export const pagesSchema = z
  .enum(["every", "first", "last", "exceptFirst"])
  .meta({ id: "ReportPages", description: "On which pages. By default `every`." });
export type Pages = z.infer<typeof pagesSchema>;

export const repetitionShape = {
  headerOn: pagesSchema.optional(),
  footerOn: pagesSchema.optional(),
};

interface Parent<Kind, Child> extends BoxSpec {
  kind: Kind;
  content: Child[];
}

export interface BandElement<Child> extends Parent<"band", Child>, Members<typeof repetitionShape> {
  header?: Child[] | undefined;
  footer?: Child[] | undefined;
  divider?: Child[] | undefined;
}

const sideBySideShape = {
  widths: z
    .array(z.number().min(0.01).max(1_000))
    .min(1)
    .max(MOST_COLUMNS)
    .optional()
    .describe("Relative widths, such as `[2, 1]`."),
  gap: lengthSchema.optional(),
  pen: penSchema.optional().describe("Draws a line in each gap."),
};

const columnsShape = {
  ...sideBySideShape,
  balance: z.boolean().optional().describe("With `false`, each column fills before the next."),
};

export interface ColumnsElement<Child>
  extends Parent<"columns", Child>, Members<typeof columnsShape> {}

export interface RowElement<Child> extends Parent<"row", Child>, Members<typeof sideBySideShape> {}

export interface KeepTogetherElement<Child> extends BoxSpec {
  kind: "keepTogether";
  content: Child[];
}

export interface ContainerElement<Child> extends Parent<"container", Child> {
  ifFits?: Child[] | undefined;
  ifOverflows?: Child[] | undefined;
  otherwise?: Child[] | undefined;
}

const placeShape = {
  x: offsetSchema.optional(),
  y: offsetSchema.optional(),
  from: z
    .enum(["page", "here"])
    .optional()
    .describe("The page's top left corner, which is the default, or the place in the flow."),
  angle: angleSchema.optional().describe("Degrees, clockwise about its middle."),
  opacity: opacitySchema.optional(),
};

export interface PlaceElement<Child> extends Parent<"place", Child>, Members<typeof placeShape> {}

const turnShape = { quarters: z.int().min(-3).max(3).describe("Quarter turns, clockwise.") };

export interface TurnElement<Child> extends Parent<"turn", Child>, Members<typeof turnShape> {}

export function arrangementSchemasOf(content: z.ZodType) {
  const optional = (description: string) => content.optional().describe(description);
  return [
    elementOf("band", {
      content,
      header: optional("Above the band's part of a page."),
      footer: optional("Below the band's part of a page."),
      divider: optional("Between the elements of the content."),
      ...repetitionShape,
    }),
    elementOf("columns", { content, ...columnsShape }),
    elementOf("row", { content, ...sideBySideShape }),
    elementOf("keepTogether", { content }),
    elementOf("container", {
      content,
      ifFits: optional("Shown before the content if all of it fits the rest of the page."),
      ifOverflows: optional("Shown before the content if it does not fit."),
      otherwise: optional("Shown instead of the content if it does not fit."),
    }),
    elementOf("place", { content, ...placeShape }),
    elementOf("turn", { content, ...turnShape }),
  ] as const;
}
