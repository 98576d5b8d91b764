import { z } from "zod";
import { chartDefinitionSchema } from "../views/chart.ts";
import { mapDefinitionSchema } from "../views/map.ts";

const longitude = z.number().min(-180).max(180);
const latitude = z.number().min(-90).max(90);

export const figureBboxSchema = z
  .tuple([longitude, latitude, longitude, latitude])
  .refine(([, south, , north]) => south <= north, "South must not lie north of north");

/** The members of a `chart` element, beside its kind and its box. */
export const chartShape = {
  definition: chartDefinitionSchema.describe("As a chart view has it."),
};

/** The members of a `map` element, beside its kind and its box. */
export const mapShape = {
  definition: mapDefinitionSchema.describe("As a map view has it."),
  bbox: figureBboxSchema
    .optional()
    .describe(
      "What to show, as `[west, south, east, north]`. It takes the place of the `viewport`. " +
        "West is the greater across the antimeridian.",
    ),
};

export type ChartFigure = z.infer<z.ZodObject<typeof chartShape>>;
export type MapFigure = z.infer<z.ZodObject<typeof mapShape>>;
