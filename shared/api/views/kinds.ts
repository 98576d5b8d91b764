import { z } from "zod";
import { reportDefinitionSchema } from "../reports/definition.ts";
import { chartDefinitionSchema } from "./chart.ts";
import { dashboardDefinitionSchema } from "./dashboard.ts";
import { gridDefinitionSchema } from "./grid.ts";
import { mapDefinitionSchema } from "./map.ts";
import { treeDefinitionSchema } from "./tree.ts";

/** These shapes are part of the stored format: a member may be added, and none taken away. */
export const definitionSchemas = {
  grid: gridDefinitionSchema,
  tree: treeDefinitionSchema,
  map: mapDefinitionSchema,
  chart: chartDefinitionSchema,
  dashboard: dashboardDefinitionSchema,
  report: reportDefinitionSchema,
};

export type ViewKind = keyof typeof definitionSchemas;
export type DefinitionOf<Kind extends ViewKind> = z.infer<(typeof definitionSchemas)[Kind]>;

export const viewKindSchema = z.enum(Object.keys(definitionSchemas) as ViewKind[]);

/** What a view shows. */
export type ViewContent = {
  [Kind in ViewKind]: { kind: Kind; definition: DefinitionOf<Kind> };
}[ViewKind];

/** The given members, beside a kind and a definition of that kind. */
export function withViewContent<Shape extends z.ZodRawShape>(shape: Shape) {
  const [first, ...others] = Object.entries(definitionSchemas).map(([kind, definition]) =>
    z.strictObject({ ...shape, kind: z.literal(kind), definition }),
  );
  const union: z.ZodType = z.discriminatedUnion("kind", [first!, ...others]);
  return union as z.ZodType<z.infer<z.ZodObject<Shape>> & ViewContent>;
}
