import { z } from "zod";
import { limits } from "../limits.ts";
import { bboxSchema } from "./common.ts";

export const DEFAULT_FEATURE_LIMIT = 10;

/** The standard wants an unknown parameter refused. */
export const ogcQuerySchema = z.strictObject({
  f: z.enum(["json", "geojson"]).optional().describe("Every answer is JSON."),
});

export const itemsQuerySchema = ogcQuerySchema.extend({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .default(DEFAULT_FEATURE_LIMIT)
    .describe(`A page has at most ${limits.pageRows} features, whatever is asked for.`),
  bbox: z.string().optional().describe("`west,south,east,north`: features that meet this box."),
  datetime: z
    .string()
    .optional()
    .describe(
      "A time, or `start/end` with `..` for an open end, in the first date or time column.",
    ),
  offset: z.coerce.number().int().nonnegative().default(0).describe("Features to pass over."),
  after: z.coerce.number().int().nonnegative().optional().describe("Set by next links."),
});
export type ItemsQuery = z.infer<typeof itemsQuerySchema>;

const linkSchema = z
  .object({ href: z.string(), rel: z.string(), type: z.string(), title: z.string().optional() })
  .meta({ id: "OgcLink" });
export type OgcLink = z.infer<typeof linkSchema>;

const links = z.array(linkSchema);

export const landingPageSchema = z.object({ title: z.string(), description: z.string(), links });

export const conformanceSchema = z.object({ conformsTo: z.array(z.string()) });

export const collectionSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    itemType: z.literal("feature"),
    crs: z.array(z.string()),
    extent: z
      .object({ spatial: z.object({ bbox: z.array(bboxSchema), crs: z.string() }) })
      .optional(),
    links,
  })
  .meta({ id: "OgcCollection" });
export type OgcCollection = z.infer<typeof collectionSchema>;

export const collectionsSchema = z.object({ collections: z.array(collectionSchema), links });

export const featureSchema = z
  .object({
    type: z.literal("Feature"),
    id: z.int().describe("The row's `_id`."),
    geometry: z.looseObject({ type: z.string() }).nullable(),
    properties: z.looseObject({}).describe("Cells by column id."),
    links: links.optional(),
  })
  .meta({ id: "OgcFeature" });

export const featuresSchema = z.object({
  type: z.literal("FeatureCollection"),
  numberMatched: z.int(),
  numberReturned: z.int(),
  features: z.array(featureSchema),
  links,
});
