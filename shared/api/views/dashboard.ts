import { z } from "zod";
import { dashboardLimits } from "../../dashboard-limits.ts";
import { summaryMeasures } from "../../grid-limits.ts";
import { limits } from "../../limits.ts";
import { columnFormatSchema } from "../sheets.ts";
import { chartDefinitionSchema } from "./chart.ts";
import { gridDefinitionSchema } from "./grid.ts";
import { mapDefinitionSchema } from "./map.ts";
import { columnId, dispensableColumnId, filterText, sheetId, sortText } from "./references.ts";
import { treeDefinitionSchema } from "./tree.ts";

const cardSchema = z.strictObject({
  sheet: sheetId,
  filter: filterText.optional(),
  sort: sortText.optional(),
  title: columnId.optional().describe("The column that names the row."),
  hidden: z.array(dispensableColumnId).max(limits.sheetColumns).optional(),
});
export type CardDefinition = z.infer<typeof cardSchema>;

const measureFigureSchema = z.strictObject({
  sheet: sheetId,
  filter: filterText.optional(),
  measure: z
    .strictObject({ of: z.enum(summaryMeasures), column: columnId })
    .optional()
    .describe("By default, the count of rows."),
});
export type MeasureFigure = z.infer<typeof measureFigureSchema>;

const nameFigureSchema = z.strictObject({
  name: z.string().max(100).describe("A name's id. Selections do not change its value."),
  format: columnFormatSchema.optional(),
});
export type NameFigure = z.infer<typeof nameFigureSchema>;
export type FigureDefinition = MeasureFigure | NameFigure;

const filterSchema = z.strictObject({ sheet: sheetId, columns: z.array(columnId).max(20) });
export type FilterDefinition = z.infer<typeof filterSchema>;

const textSchema = z.strictObject({ markdown: z.string().max(dashboardLimits.markdownLength) });
export type TextDefinition = z.infer<typeof textSchema>;

const panelOf = <Kind extends string, Definition extends z.ZodType>(
  kind: Kind,
  definition: Definition,
) =>
  z.strictObject({
    id: z.string().min(1).max(40).describe("Unique in its dashboard. Addresses name it."),
    kind: z.literal(kind),
    title: z.string().max(200).optional(),
    width: z.int().min(1).max(dashboardLimits.columns).optional().describe("In twelfths."),
    height: z.int().min(1).max(dashboardLimits.tallestPanel).optional().describe("In rows."),
    independent: z.boolean().optional().describe("Other panels' selections leave it as it is."),
    definition,
  });

const panelSchema = z.discriminatedUnion("kind", [
  panelOf("grid", gridDefinitionSchema),
  panelOf("card", cardSchema),
  panelOf("tree", treeDefinitionSchema),
  panelOf("chart", chartDefinitionSchema),
  panelOf("map", mapDefinitionSchema),
  panelOf("figure", z.union([measureFigureSchema, nameFigureSchema])),
  panelOf("filter", filterSchema),
  panelOf("text", textSchema),
]);
export type Panel = z.infer<typeof panelSchema>;
export type PanelKindName = Panel["kind"];
export type PanelDefinition<Kind extends PanelKindName = PanelKindName> = Extract<
  Panel,
  { kind: Kind }
>["definition"];

export const dashboardDefinitionSchema = z
  .strictObject({
    panels: z
      .array(panelSchema)
      .max(dashboardLimits.panels)
      .describe("In reading order. Each takes the next place where it fits."),
  })
  .superRefine(({ panels }, context) => {
    const index = panels.findIndex(({ id }, at) => panels.findIndex((one) => one.id === id) < at);
    if (index < 0) return;
    const message = "Another panel has this id";
    context.addIssue({ code: "custom", path: ["panels", index, "id"], message });
  })
  .meta({ id: "DashboardDefinition" });
export type DashboardDefinition = z.infer<typeof dashboardDefinitionSchema>;
