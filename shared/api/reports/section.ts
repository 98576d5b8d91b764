import { z } from "zod";
import { paperNames, toPoints } from "../../reports/lengths.ts";
import { frameFor, hasRoom } from "../../reports/paper.ts";
import { pagesSchema, repetitionShape } from "./arrangement.ts";
import { numberingSchema } from "./content.ts";
import { repeatSchema } from "./data.ts";
import { elementsSchema } from "./elements.ts";
import {
  angleSchema,
  fillSchema,
  lengthSchema,
  type Members,
  opacitySchema,
  sidesSchema,
  sizeSchema,
  textStyleSchema,
  verticalAlignSchema,
} from "./values.ts";

const paperSide = lengthSchema.refine((side) => toPoints(side) >= 72, "Paper is at least 1in");

const paperSchema = z.union(
  [z.enum(paperNames), z.strictObject({ width: paperSide, height: paperSide })],
  { error: `Choose from ${paperNames.join(", ")}, or give a width and a height` },
);

const pageNumbersSchema = z
  .strictObject({
    template: z.string().max(500).optional().describe("By default `Page {page} of {pages}`."),
    position: z
      .enum(["topLeft", "topCenter", "topRight", "bottomLeft", "bottomCenter", "bottomRight"])
      .optional()
      .describe("By default `bottomRight`."),
    on: pagesSchema.optional(),
    style: textStyleSchema.optional(),
  })
  .meta({ id: "ReportPageNumbers" });

const overlayShape = {
  text: z.string().max(500).optional(),
  style: textStyleSchema.optional(),
  angle: angleSchema.optional(),
  opacity: opacitySchema.optional(),
  x: sizeSchema.optional().describe("Of its middle, from the left edge of the page."),
  y: sizeSchema.optional().describe("Of its middle, from the top edge of the page."),
  on: pagesSchema.optional(),
};

/** A watermark or a stamp. */
export interface Overlay<Child> extends Members<typeof overlayShape> {
  content?: Child[] | undefined;
}

const overlaySchema = z
  .strictObject({ ...overlayShape, content: elementsSchema.optional() })
  .refine(({ text, content }) => (text === undefined) !== (content === undefined), {
    error: "Give either `text` or `content`",
  })
  .meta({ id: "ReportOverlay" });

const pageShape = {
  paper: paperSchema.optional().describe("By default A4."),
  orientation: z
    .enum(["auto", "portrait", "landscape"])
    .optional()
    .describe("By default `auto`: landscape if a table or a tree is too wide for portrait."),
  margins: sidesSchema.optional().describe("By default 20mm."),
  background: fillSchema.optional(),
  verticalAlign: verticalAlignSchema.optional().describe("Of the content of each page."),
  style: textStyleSchema.optional(),
  ...repetitionShape,
  pageNumbers: pageNumbersSchema.optional(),
  numbering: numberingSchema.optional().describe("How its pages are numbered. By default `1`."),
  firstPageNumber: z
    .int()
    .min(1)
    .max(1_000_000)
    .optional()
    .describe("Starts the numbers again. By default they run on from the section before."),
};

export interface Section<Child> extends Members<typeof pageShape> {
  header?: Child[] | undefined;
  footer?: Child[] | undefined;
  watermark?: Overlay<Child> | undefined;
  stamp?: Overlay<Child> | undefined;
  content: Child[];
}

export const sectionSchema = z
  .strictObject({
    ...pageShape,
    repeat: repeatSchema.optional().describe("Repeats the section for each row of a query."),
    header: elementsSchema.optional(),
    footer: elementsSchema.optional(),
    watermark: overlaySchema.optional().describe("Behind the content."),
    stamp: overlaySchema.optional().describe("Over the content."),
    content: elementsSchema,
  })
  .refine((section) => hasRoom(frameFor(section, 0)), {
    path: ["margins"],
    error: "These leave less than half an inch of the paper. Make them smaller",
  })
  .meta({ id: "ReportSection" });
export type ReportSection = z.infer<typeof sectionSchema>;
