import parseSvgPath from "svgpath";
import { z } from "zod";
import { MOST_POINTS } from "../../reports/lengths.ts";
import { elementOf } from "./box.ts";
import { MOST_ITEMS, plainTextSchema } from "./content.ts";
import {
  alignSchema,
  angleSchema,
  fillSchema,
  letteringShape,
  type Members,
  opacitySchema,
  penSchema,
} from "./values.ts";

const coordinate = z.number().min(-MOST_POINTS).max(MOST_POINTS);
const extent = z.number().min(0).max(MOST_POINTS);
const point = z.tuple([coordinate, coordinate]);
const bounds = { x: coordinate, y: coordinate, width: extent, height: extent };

const paint = {
  fill: fillSchema.optional(),
  pen: penSchema.optional().describe("Without a pen or a fill, a thin line is drawn."),
  opacity: opacitySchema.optional(),
};

const shapeOf = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ shape: z.literal(kind), ...shape, ...paint });

const outlineSchema = z
  .discriminatedUnion("shape", [
    shapeOf("line", { from: point, to: point }),
    shapeOf("rectangle", { ...bounds, radius: extent.optional() }),
    shapeOf("ellipse", bounds),
    shapeOf("arc", {
      ...bounds,
      start: angleSchema.describe("Degrees, clockwise from the right."),
      sweep: angleSchema,
      close: z.enum(["open", "chord", "pie"]).optional(),
    }),
    shapeOf("polygon", {
      points: z.array(point).min(2).max(MOST_ITEMS),
      open: z.boolean().optional().describe("Leaves the last point unjoined to the first."),
    }),
    shapeOf("path", {
      path: plainTextSchema
        .superRefine((data, context) => {
          const { err: fault } = parseSvgPath(data);
          if (fault) context.addIssue(`This is not an SVG path: ${fault.replace("SvgPath: ", "")}`);
        })
        .describe("As in SVG, such as `M0 0 C20 40 60 40 80 0`."),
      evenOdd: z.boolean().optional(),
    }),
  ])
  .meta({ id: "ReportOutline" });
export type Outline = z.infer<typeof outlineSchema>;

const labelSchema = z.strictObject({
  shape: z.literal("text"),
  x: coordinate,
  y: coordinate.describe("Of the baseline."),
  text: z.string().max(1_000),
  align: alignSchema.optional(),
  angle: angleSchema.optional(),
  opacity: opacitySchema.optional(),
  ...letteringShape,
});
export type Label = z.infer<typeof labelSchema>;

const groupShape = {
  shape: z.literal("group"),
  x: coordinate.optional(),
  y: coordinate.optional(),
  angle: angleSchema.optional(),
  scale: z.number().min(0.01).max(100).optional(),
  opacity: opacitySchema.optional(),
  clip: outlineSchema.optional().describe("Only what lies inside this shape shows."),
};

export interface ShapeGroup extends Members<typeof groupShape> {
  shapes: Shape[];
}
export type Shape = Outline | Label | ShapeGroup;

const shapesSchema: z.ZodType<Shape[], Shape[]> = z
  .array(
    z.discriminatedUnion("shape", [
      outlineSchema,
      labelSchema,
      z.strictObject({ ...groupShape, shapes: z.lazy(() => shapesSchema) }),
    ]),
  )
  .max(MOST_ITEMS)
  .meta({ id: "ReportShapes" });

export const drawingSchema = elementOf("drawing", {
  canvas: z
    .tuple([extent.min(1), extent.min(1)])
    .describe("The width and height, in points, of the area that the shapes are drawn in."),
  shapes: shapesSchema,
});
