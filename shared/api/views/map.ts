import { z } from "zod";
import {
  collisionModes,
  MAX_ZOOM,
  MOST_LAYERS,
  MOST_TILE_SOURCES,
  symbolNames,
} from "../../maps/choices.ts";
import { tileUrlFault } from "../../maps/tile-urls.ts";
import { contourLayerSchema, densityLayerSchema, surfaceLayerSchema } from "./map-fields.ts";
import { layerMembers, templateText } from "./map-layer.ts";
import { columnId } from "./references.ts";
import { colorScaleSchema, colorSchema, sizeScaleSchema } from "./scales.ts";

const paintMembers = {
  fill: colorSchema.optional().describe("Of symbols, lines and polygons, where no scale applies."),
  outline: colorSchema.optional(),
  outlineWidth: z.number().min(0).max(20).optional(),
};

const followSchema = z
  .strictObject({
    color: colorSchema.optional().describe("Fills the shape. Readers can change it on the map."),
    callout: templateText.optional(),
  })
  .meta({
    id: "MapFollow",
    description: "When a selection leaves one row or country, the map flies there and marks it.",
  });
export type Follow = z.infer<typeof followSchema>;

const featureLayerSchema = z
  .strictObject({
    kind: z.literal("features").optional(),
    ...layerMembers,
    ...paintMembers,
    symbol: z.enum([...symbolNames, "none"]).optional(),
    marker: z
      .string()
      .max(100)
      .optional()
      .describe("A custom marker's name. Where none is registered under it, `symbol` is drawn."),
    text: columnId.optional().describe("Written beside each symbol, or alone with `none`."),
    size: z.number().min(1).max(200).optional().describe("A symbol's width, in pixels."),
    lineWidth: z.number().min(0.25).max(50).optional(),
    sizeBy: z
      .strictObject({ column: columnId, scale: sizeScaleSchema.optional() })
      .optional()
      .describe("Sets the width of symbols and lines. With no scale, the value is the size."),
    colorBy: z.strictObject({ column: columnId.optional(), scale: colorScaleSchema }).optional(),
    centroids: z.boolean().optional().describe("Draws a symbol in the place of each shape."),
    collisions: z.enum(collisionModes).optional(),
    tooltip: templateText.optional(),
    follow: followSchema.optional(),
  })
  .meta({ id: "FeatureLayer", description: "Each row as its point, line or polygon." });
export type FeatureLayer = z.infer<typeof featureLayerSchema>;

const countryLayerSchema = z
  .strictObject({
    kind: z.literal("countries"),
    ...layerMembers,
    ...paintMembers,
    country: columnId.describe("The column of country names or codes."),
    measure: z
      .strictObject({
        of: z.enum(["sum", "mean", "median", "min", "max", "distinct"]),
        column: columnId,
      })
      .optional()
      .describe("What colours a country. By default, the count of its rows."),
    scale: colorScaleSchema.optional().describe("With a `fill` and no scale, all look alike."),
    tooltip: templateText.optional(),
    follow: followSchema.optional(),
  })
  .meta({ id: "CountryLayer", description: "The bundled countries that a column names." });
export type CountryLayer = z.infer<typeof countryLayerSchema>;

const mapLayerSchema = z.discriminatedUnion("kind", [
  featureLayerSchema,
  countryLayerSchema,
  densityLayerSchema.extend({ ...layerMembers, tooltip: templateText.optional() }),
  surfaceLayerSchema.extend(layerMembers),
  contourLayerSchema.extend(layerMembers),
]);
export type MapLayer = z.infer<typeof mapLayerSchema>;
export type LayerKindName = NonNullable<MapLayer["kind"]>;
export type LayerOf<Kind extends LayerKindName> = Extract<MapLayer, { kind?: Kind }>;

const sourceMembers = {
  name: z.string().min(1).max(100),
  url: z.string().max(2_000),
  attribution: z.string().max(500).optional().describe("Shown as text."),
  maxZoom: z.int().min(0).max(24).optional().describe("Closer in, its last tiles are enlarged."),
};

const tileSourceSchema = z
  .discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("xyz"), ...sourceMembers }),
    z.strictObject({
      kind: z.literal("wms"),
      ...sourceMembers,
      layers: z.string().min(1).max(1_000).describe("The service's layer names, with commas."),
    }),
  ])
  .superRefine(({ kind, url }, context) => {
    const message = tileUrlFault(kind, url);
    if (message) context.addIssue({ code: "custom", path: ["url"], message });
  })
  .meta({ id: "TileSource" });
export type TileSource = z.infer<typeof tileSourceSchema>;

const viewportSchema = z.strictObject({
  zoom: z.number().min(0).max(MAX_ZOOM),
  latitude: z.number().min(-90).max(90),
  longitude: z.number(),
});

export const mapDefinitionSchema = z
  .strictObject({
    layers: z.array(mapLayerSchema).max(MOST_LAYERS).describe("From the bottom to the top."),
    baseMap: z
      .union([z.enum(["bundled", "osm", "none"]), z.int().nonnegative()])
      .optional()
      .describe("A number is a place in `tileSources`, from 0. By default, `bundled`."),
    tileSources: z.array(tileSourceSchema).max(MOST_TILE_SOURCES).optional(),
    viewport: viewportSchema.optional().describe("Without one, the map fits its data."),
    overview: z.boolean().optional(),
    crosshairs: z.boolean().optional(),
    scaleBar: z.enum(["metric", "imperial", "none"]).optional(),
  })
  .refine(
    ({ baseMap, tileSources = [] }) => typeof baseMap !== "number" || baseMap < tileSources.length,
    { path: ["baseMap"], error: "`tileSources` has no source at this place." },
  )
  .meta({ id: "MapDefinition" });
export type MapDefinition = z.infer<typeof mapDefinitionSchema>;
export type BaseMap = NonNullable<MapDefinition["baseMap"]>;
