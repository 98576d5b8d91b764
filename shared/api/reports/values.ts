import { z } from "zod";
import { MOST_POINTS, toPoints } from "../../reports/lengths.ts";
import { colorSchema as hexColorSchema } from "../views/scales.ts";

/** The type of an object with the given members. */
export type Members<Shape extends z.ZodRawShape> = z.infer<z.ZodObject<Shape>>;

const AMOUNT = String.raw`\d{1,5}(\.\d{1,6})?`;
const UNIT = "(pt|mm|cm|in)";

function measure(least: number, pattern: string, error: string) {
  const withUnit = z
    .string()
    .regex(new RegExp(`^${pattern}$`), { error, abort: true })
    .refine((text) => Math.abs(toPoints(text, MOST_POINTS)) <= MOST_POINTS, {
      error: "A length is at most 200in, and a share at most 100%",
    });
  return z.union([z.number().min(least).max(MOST_POINTS), withUnit], { error });
}

const LENGTH_ADVICE = 'Write a number of points, or a length such as "12mm", "1.5cm" or "0.5in"';

export const lengthSchema = measure(0, AMOUNT + UNIT, LENGTH_ADVICE).meta({
  id: "ReportLength",
  description: "Points (1/72 inch), or a length with `pt`, `mm`, `cm` or `in`.",
});
export type Length = z.infer<typeof lengthSchema>;

export const sizeSchema = measure(
  0,
  `${AMOUNT}(${UNIT}|%)`,
  `${LENGTH_ADVICE}, or a share such as "50%"`,
).meta({ id: "ReportSize", description: "A length, or a share such as `50%`." });

export const offsetSchema = measure(
  -MOST_POINTS,
  `-?${AMOUNT}(${UNIT}|%)`,
  `${LENGTH_ADVICE}, or a share such as "50%"`,
).meta({ id: "ReportOffset", description: "A length or a share, which may be negative." });

const eachSide = <Value extends z.ZodType>(value: Value) =>
  z.strictObject({ top: value, right: value, bottom: value, left: value }).partial();

export const sidesSchema = z
  .union([lengthSchema, eachSide(lengthSchema)], {
    error: "Write one length, or an object with top, right, bottom and left",
  })
  .meta({ id: "ReportSides" });
export type Sides = z.infer<typeof sidesSchema>;

export const colorSchema = hexColorSchema;
export const angleSchema = z.number().min(-360).max(360).describe("Degrees, clockwise.");
export const opacitySchema = z.number().min(0).max(1);
export const alignSchema = z.enum(["left", "center", "right"]);
export type Align = z.infer<typeof alignSchema>;
export const verticalAlignSchema = z.enum(["top", "middle", "bottom"]);

const penShape = {
  color: colorSchema.optional(),
  width: lengthSchema.optional(),
  dash: z
    .union([
      z.enum(["solid", "dashed", "dotted", "dashDot"]),
      z.array(z.number().min(0.1).max(1_000)).min(2).max(16),
    ])
    .optional()
    .describe("A style, or the lengths of dashes and gaps in points."),
  cap: z.enum(["butt", "round", "square"]).optional(),
  join: z.enum(["miter", "round", "bevel"]).optional(),
};
export const penSchema = z.strictObject(penShape).meta({ id: "ReportPen" });
export type PenSpec = z.infer<typeof penSchema>;

export const borderSchema = z
  .strictObject({ ...penShape, ...eachSide(penSchema).shape })
  .meta({ id: "ReportBorder", description: "A pen. If it names sides, only those are drawn." });
export type Border = z.infer<typeof borderSchema>;

const stopSchema = z.strictObject({ offset: z.number().min(0).max(1), color: colorSchema });

const gradientSchema = z.strictObject({
  gradient: z.enum(["linear", "radial"]),
  stops: z
    .array(z.union([colorSchema, stopSchema]))
    .min(2)
    .max(64)
    .describe("Colours without an offset are spread evenly."),
  angle: angleSchema.optional().describe("Of a linear one: 0 runs to the right, 90 downwards."),
});

export const fillSchema = z
  .union([colorSchema, gradientSchema], { error: "Write a colour as #rrggbb, or a gradient" })
  .meta({ id: "ReportFill" });
export type FillSpec = z.infer<typeof fillSchema>;

export const fontFamilySchema = z.string().min(1).max(100);

export const letteringShape = {
  font: fontFamilySchema.optional().describe("A family of the report's `fonts`."),
  size: z.number().min(1).max(500).optional().describe("In points."),
  bold: z.boolean().optional(),
  italic: z.boolean().optional(),
  underline: z.boolean().optional(),
  strike: z.boolean().optional(),
  color: colorSchema.optional(),
};

export const textStyleSchema = z
  .strictObject({
    ...letteringShape,
    lineHeight: z.number().min(0.8).max(5).optional().describe("Times the size."),
    align: z.enum([...alignSchema.options, "justify"]).optional(),
  })
  .meta({ id: "ReportTextStyle", description: "Inherited by everything inside." });
export type TextStyleSpec = z.infer<typeof textStyleSchema>;

export const linkSchema = z
  .string()
  .max(4_096)
  .regex(
    /^(https?:\/\/|mailto:|tel:|#.|\$\{)/,
    "Start a link with https://, http://, mailto: or tel:, or write # and an element's id",
  )
  .meta({ id: "ReportLink", description: "An address, or `#` and the `id` of an element." });

export const sourceSchema = z
  .string()
  .min(1)
  .describe("The name of one of the workbook's files, or a `data:` URI.");
