import type { FeatureCollection, LineString, Geometry } from "geojson";
import { z } from "zod";
import { MOST_LEVELS } from "../surfaces/levels.ts";
import { bboxSchema, cellSchema, versionSchema } from "./common.ts";
import { selectionQuerySchema } from "./rows.ts";

export const tileQuerySchema = selectionQuerySchema.extend({
  select: z.string().optional().describe("Columns to give each feature: `mag,place`."),
  top: z
    .string()
    .optional()
    .describe("A number or time column. A merged feature is the row with its greatest value."),
  shapes: z
    .enum(["outlines", "centroids"])
    .optional()
    .describe("`centroids` gives each line or polygon as one point, at its main centroid."),
});
export type TileQuery = z.infer<typeof tileQuerySchema>;

const positionSchema = z.tuple([z.number(), z.number()]).describe("Longitude and latitude.");
export type LonLat = z.infer<typeof positionSchema>;

export const extentSchema = z
  .object({
    bbox: bboxSchema.nullable().describe("West is above east where it crosses the antimeridian."),
    total: z.int().describe("The rows that the query selects."),
    placed: z.int().describe("Those of them that have a position."),
    shapes: z.int().describe("Those of them that are more than one point."),
    version: versionSchema,
  })
  .meta({ id: "Extent" });
export type Extent = z.infer<typeof extentSchema>;

export const shapeQuerySchema = z.object({
  country: z
    .string()
    .optional()
    .describe("A column of country names or codes. The shape is then that of the row's country."),
});

const placementSchema = z.object({
  envelope: bboxSchema.describe("West is above east where it crosses the antimeridian."),
  centroid: positionSchema.describe("Weighted by area, or else by length."),
});

export const shapeSchema = placementSchema
  .extend({
    boundary: z.unknown().describe("A GeoJSON geometry.") as z.ZodType<Geometry>,
    main: placementSchema.describe("Without the far parts: France without French Guiana."),
  })
  .meta({ id: "Shape" });
export type Shape = z.infer<typeof shapeSchema>;
export type Placement = z.infer<typeof placementSchema>;

export const countriesQuerySchema = selectionQuerySchema.extend({
  column: z.string().describe("The column of country names or codes."),
  measure: z.string().optional().describe("As for `aggregate`: `sum(price),mean(price)`."),
});
export type CountriesQuery = z.infer<typeof countriesQuerySchema>;

export const countriesSchema = z
  .object({
    countries: z.array(
      z.object({
        code: z.string().describe("ISO 3166-1 alpha-2."),
        name: z.string(),
        atlasNames: z.array(z.string()).describe("The names of its features in Natural Earth."),
        count: z.int().describe("Its rows."),
        _id: z.int().describe("The first of them."),
        spellings: z.array(cellSchema).describe("The cells that name it."),
        values: z.array(cellSchema).describe("One for each measure."),
        main: placementSchema.describe("Without its far parts."),
      }),
    ),
    unmatched: z
      .array(z.object({ value: cellSchema, count: z.int() }))
      .describe("The commonest 1,000 values that name no country. Empty cells are left out."),
    unmatchedRows: z.int(),
    version: versionSchema,
  })
  .meta({ id: "Countries" });
export type Countries = z.infer<typeof countriesSchema>;
export type CountryRows = Countries["countries"][number];

export const countryColumnsSchema = z.object({
  columns: z.array(z.string()).describe("The ids of the columns that hold countries, best first."),
  version: versionSchema,
});
export type CountryColumns = z.infer<typeof countryColumnsSchema>;

const meshQuerySchema = selectionQuerySchema.extend({
  value: z.string().describe("The number column that gives each point's value."),
  triangles: z
    .string()
    .optional()
    .describe(
      "A sheet whose last three integer columns number each triangle's vertices, or " +
        "`_delaunay`. By default the triangles of an ITF file are used, and else Delaunay's.",
    ),
  firstVertex: z.coerce
    .number()
    .int()
    .min(0)
    .max(1)
    .optional()
    .describe("The number that supplied triangles give the first row: 0, the default, or 1."),
  maxEdge: z.coerce
    .number()
    .positive()
    .optional()
    .describe("Drops the triangles with an edge longer than this many kilometres."),
});
export type MeshQuery = z.infer<typeof meshQuerySchema>;

export const surfaceQuerySchema = meshQuerySchema.extend({
  format: z
    .enum(["json", "itf", "mesh"])
    .default("json")
    .describe("`mesh` is the compact binary form that the map reads."),
});

export const surfaceSchema = z
  .object({
    vertices: z
      .array(z.tuple([z.number(), z.number(), z.number()]))
      .describe("Longitude, latitude and value."),
    triangles: z
      .array(z.tuple([z.int(), z.int(), z.int()]))
      .describe("Indexes into `vertices`, from 0."),
  })
  .meta({ id: "Surface" });
export type Surface = z.infer<typeof surfaceSchema>;

export const contoursQuerySchema = meshQuerySchema.extend({
  levels: z.string().optional().describe("Numbers with commas. By default, round ones."),
  count: z.coerce
    .number()
    .int()
    .min(1)
    .max(MOST_LEVELS)
    .optional()
    .describe("About how many levels to choose where none are given. By default 10."),
});
export type ContoursQuery = z.infer<typeof contoursQuerySchema>;

export const contoursSchema = z
  .object({
    type: z.literal("FeatureCollection"),
    levels: z.array(z.number()).describe("Every level that was traced, ascending."),
    features: z.array(
      z.object({
        type: z.literal("Feature"),
        properties: z.object({ level: z.number() }),
        geometry: z.object({ type: z.literal("LineString"), coordinates: z.array(positionSchema) }),
      }),
    ),
  })
  .meta({ id: "Contours" });
export type Contours = FeatureCollection<LineString, { level: number }> & { levels: number[] };
