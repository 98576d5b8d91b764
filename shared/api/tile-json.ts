import { z } from "zod";
import { bboxSchema } from "./common.ts";

export const tileJsonSchema = z
  .object({
    tilejson: z.literal("3.0.0"),
    name: z.string(),
    tiles: z.array(z.string()),
    vector_layers: z.array(z.object({ id: z.string(), fields: z.record(z.string(), z.string()) })),
    minzoom: z.int(),
    maxzoom: z.int(),
    bounds: bboxSchema.optional(),
    attribution: z.string().optional().describe("HTML."),
  })
  .meta({ id: "TileJson" });
export type TileJson = z.infer<typeof tileJsonSchema>;
