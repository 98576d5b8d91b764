import { z } from "zod";
import { paletteNames } from "../../scales/palettes.ts";
import { MOST_PIXELS } from "../../scales/size.ts";

export const MOST_CLASSES = 12;

export const colorSchema = z
  .string()
  .regex(/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i, "Write a colour as #rrggbb or #rrggbbaa")
  .describe("`#rrggbb`, or `#rrggbbaa` with transparency.");

export const paletteSchema = z
  .union([z.enum(paletteNames), z.array(colorSchema).min(1).max(64)])
  .meta({ id: "Palette", description: "A palette's name, or colours from low to high." });
export type Palette = z.infer<typeof paletteSchema>;

const pixels = z.number().min(0).max(MOST_PIXELS);

const isInOrder = ({ min = -Infinity, max = Infinity }: { min?: number; max?: number }) =>
  min <= max;
const outOfOrder = { path: ["max"], message: "The maximum is below the minimum." };

export const sizeScaleSchema = z
  .strictObject({
    type: z.enum(["linear", "log", "raw"]).describe("With `raw`, the value is the size."),
    smallest: pixels.optional().describe("The size of the lowest value, in pixels."),
    largest: pixels.optional().describe("The size of the highest value, in pixels."),
  })
  .meta({ id: "SizeScale" });
export type SizeScaleDefinition = z.infer<typeof sizeScaleSchema>;

const colors = { palette: paletteSchema.optional(), reverse: z.boolean().optional() };
const mode = z.enum(["select", "interpolate"]).optional();
const classes = z.int().min(2).max(MOST_CLASSES).optional();

export const colorScaleSchema = z
  .discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("index"),
      ...colors,
      mode: mode.describe("The colours in turn (the default), or spread over all the items."),
    }),
    z
      .strictObject({
        type: z.enum(["linear", "log"]),
        ...colors,
        mode: mode.describe("Equal steps, or a smooth ramp (the default)."),
        classes: classes.describe("How many steps `select` has."),
        min: z.number().optional().describe("Nothing below it is coloured."),
        max: z.number().optional().describe("Nothing above it is coloured."),
      })
      .refine(isInOrder, outOfOrder),
    z.strictObject({ type: z.literal("quantiles"), ...colors, classes }),
    z.strictObject({
      type: z.literal("categories"),
      ...colors,
      assigned: z
        .array(
          z.strictObject({
            value: z.union([z.string().max(1_024), z.number(), z.boolean()]),
            color: colorSchema,
          }),
        )
        .max(64)
        .optional()
        .describe("Values with a colour of their own. The palette serves the commonest others."),
    }),
  ])
  .meta({ id: "ColorScale" });
export type ColorScaleDefinition = z.infer<typeof colorScaleSchema>;
