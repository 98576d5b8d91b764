// The elements that hold no other elements.
import { z } from "zod";
import { limits } from "../../limits.ts";
import { elementOf, indexTermsSchema } from "./box.ts";
import {
  colorSchema,
  lengthSchema,
  letteringShape,
  linkSchema,
  penSchema,
  sourceSchema,
} from "./values.ts";

export const MOST_ITEMS = 100_000;

export const plainTextSchema = z.string().max(limits.textCellBytes);

const spanSchema = z
  .strictObject({
    text: plainTextSchema,
    ...letteringShape,
    highlight: colorSchema.optional(),
    script: z.enum(["super", "sub"]).optional(),
    link: linkSchema.optional(),
    index: indexTermsSchema.optional(),
  })
  .meta({ id: "ReportSpan" });
export type Span = z.infer<typeof spanSchema>;

export const richTextSchema = z
  .union([plainTextSchema, z.array(z.union([plainTextSchema, spanSchema])).max(MOST_ITEMS)], {
    error: "Write text, or a list of texts and spans",
  })
  .meta({ id: "ReportText" });
export type RichText = z.infer<typeof richTextSchema>;

export const textSchema = elementOf("text", {
  text: richTextSchema,
  role: z.enum(["body", "title", "subtitle", "caption", "figure"]).optional(),
  link: linkSchema.optional(),
});

const levelSchema = z.int().min(1).max(6);

export const headingSchema = elementOf("heading", {
  text: richTextSchema,
  level: levelSchema.optional().describe("By default 1."),
  listed: z.boolean().optional().describe("With `false`, not in the contents or the bookmarks."),
});

export const pictureSchema = elementOf("picture", {
  source: sourceSchema,
  fit: z.enum(["contain", "cover", "stretch"]).optional().describe("By default `contain`."),
  link: linkSchema.optional(),
});

export const numberingSchema = z.enum(["1", "a", "A", "i", "I"]);
export type Numbering = z.infer<typeof numberingSchema>;

const markerSchema = z.enum(["bullet", "dash", "none", ...numberingSchema.options]);
export type ListMarker = z.infer<typeof markerSchema>;

export interface ListItem {
  text: RichText;
  /** Of the items under this one. */
  marker?: ListMarker | undefined;
  items?: (string | ListItem)[] | undefined;
}

const itemsSchema: z.ZodType<(string | ListItem)[], (string | ListItem)[]> = z
  .array(z.union([plainTextSchema, z.lazy(() => itemSchema)]))
  .max(MOST_ITEMS)
  .meta({ id: "ReportListItems" });

const itemSchema = z.strictObject({
  text: richTextSchema,
  marker: markerSchema.optional().describe("Of the items under this one."),
  items: itemsSchema.optional(),
});

export const listSchema = elementOf("list", {
  items: itemsSchema,
  marker: markerSchema.optional().describe("By default `bullet`."),
  start: z.int().min(1).max(1_000_000).optional().describe("The first item's number."),
});
export type ListElement = z.infer<typeof listSchema>;

export interface TreeNode {
  label: string;
  details?: string[] | undefined;
  picture?: string | undefined;
  link?: string | undefined;
  index?: string[] | undefined;
  /** How many children are folded away. */
  folded?: number | undefined;
  children?: TreeNode[] | undefined;
}

const nodesSchema: z.ZodType<TreeNode[], TreeNode[]> = z
  .array(
    z.strictObject({
      label: plainTextSchema,
      details: z.array(plainTextSchema).max(50).optional().describe("Lines under the label."),
      picture: sourceSchema.optional(),
      link: linkSchema.optional(),
      index: indexTermsSchema.optional(),
      folded: z.int().min(0).optional().describe("How many children are folded away."),
      children: z.lazy(() => nodesSchema).optional(),
    }),
  )
  .max(MOST_ITEMS)
  .meta({ id: "ReportTreeNodes" });

/** How a tree looks, wherever its nodes come from. */
export const treeLookShape = {
  layout: z
    .enum(["outline", "chart"])
    .optional()
    .describe("Indented, which is the default, or from the top down as an organisation chart."),
  connector: penSchema.optional(),
  pictureSize: lengthSchema.optional(),
  pictureShape: z.enum(["circle", "square"]).optional(),
  indexLabels: z.boolean().optional().describe("Puts every label into the index."),
};

export const treeSchema = elementOf("tree", { nodes: nodesSchema, ...treeLookShape });

export const contentsSchema = elementOf("contents", {
  levels: levelSchema.optional().describe("Headings down to this level. By default 3."),
});

export const indexSchema = elementOf("index", {
  columns: z.int().min(1).max(6).optional().describe("By default 2."),
});

export const ruleSchema = elementOf("rule", { pen: penSchema.optional() });

/** Its `height` is the gap, and a share is of the space left on the page. */
export const gapSchema = elementOf("gap", {});

export const pageBreakSchema = elementOf("pageBreak", {});
