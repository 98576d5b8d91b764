import { z } from "zod";
import { MOST_LEVELS } from "../../surfaces/levels.ts";
import { columnId, filterText, sheetId } from "./references.ts";
import { colorScaleSchema, paletteSchema } from "./scales.ts";

// The layers that draw a field over the map, where the others draw a mark for each row.

const source = { sheet: sheetId, filter: filterText.optional() };

export const densityLayerSchema = z.strictObject({
  kind: z.literal("density"),
  ...source,
  pointSize: z.int().min(1).max(12).optional().describe("A point's width in pixels."),
  heatMin: z.number().min(1).optional().describe("The count of points that is coldest."),
  heatMax: z.number().min(1).optional().describe("The hottest. By default, the most in view."),
  palette: paletteSchema.optional(),
});
export type DensityLayer = z.infer<typeof densityLayerSchema>;

const mesh = {
  ...source,
  value: columnId.optional().describe("The number column. Nothing is drawn without it."),
  triangles: z
    .union([
      z.literal("delaunay"),
      z.strictObject({ sheet: sheetId, firstVertex: z.literal([0, 1]).optional() }),
    ])
    .optional()
    .describe("By default the triangles of an ITF file are used, and else Delaunay's."),
  maxEdge: z.number().positive().optional().describe("The longest edge kept, in kilometres."),
  scale: colorScaleSchema
    .refine(({ type }) => type !== "index" && type !== "categories", {
      path: ["type"],
      error: "A surface is coloured by value: linear, log or quantiles.",
    })
    .optional(),
};

export const surfaceLayerSchema = z.strictObject({ kind: z.literal("surface"), ...mesh });
export type SurfaceLayer = z.infer<typeof surfaceLayerSchema>;

export const contourLayerSchema = z.strictObject({
  kind: z.literal("contours"),
  ...mesh,
  levels: z.array(z.number()).min(1).max(MOST_LEVELS).optional(),
  levelCount: z
    .int()
    .min(1)
    .max(MOST_LEVELS)
    .optional()
    .describe("About how many round levels to choose where none are given."),
  lineWidth: z.number().min(0.25).max(8).optional(),
  labels: z.boolean().optional().describe("By default each line shows its level."),
});
export type ContourLayer = z.infer<typeof contourLayerSchema>;
