// The members of the elements that read a workbook. Binding turns each into static elements.
import { z } from "zod";
import { gridLimits, summaryMeasures } from "../../grid-limits.ts";
import { limits } from "../../limits.ts";
import { treeLimits } from "../../tree-limits.ts";
import { columnFormatSchema } from "../sheets.ts";
import { chartDefinitionSchema } from "../views/chart.ts";
import { dashboardDefinitionSchema } from "../views/dashboard.ts";
import { gridDefinitionSchema, groupLevelSchema } from "../views/grid.ts";
import { mapDefinitionSchema } from "../views/map.ts";
import { columnId, filterText, sheetId, sortText, viewId } from "../views/references.ts";
import { treeDefinitionSchema } from "../views/tree.ts";
import { columnLookShape } from "./table.ts";

const MOST_PARAMETERS = 50;
const caption = z.string().max(200);

const identifier = z
  .string()
  .max(64)
  .regex(/^[A-Za-z]\w*$/, "Start with a letter, and use only letters, digits and _");

function isAccepted(make: () => unknown): boolean {
  try {
    make();
    return true;
  } catch {
    return false;
  }
}

export const cultureSchema = z
  .string()
  .max(35)
  .refine((tag) => isAccepted(() => new Intl.Locale(tag)), "Write a language tag, such as de-DE")
  .describe("How numbers and dates are written, such as `de-DE`. By default `en-US`.");

export const timeZoneSchema = z
  .string()
  .max(64)
  .refine(
    (timeZone) => isAccepted(() => new Intl.DateTimeFormat("en", { timeZone })),
    "Name a time zone, such as Europe/Oslo",
  )
  .describe("Decides what today is, and how times are shown. By default `UTC`.");

export const parameterValueSchema = z.union([z.string().max(1_000), z.number(), z.boolean()]);
export type ParameterValue = z.infer<typeof parameterValueSchema>;

export const parameterTypes = ["text", "integer", "number", "boolean", "date", "period"] as const;

const parameterSchema = z
  .strictObject({
    name: identifier.describe("`@name` in a filter, `${param.name}` in text."),
    type: z.enum(parameterTypes),
    label: caption.optional(),
    default: parameterValueSchema
      .optional()
      .describe("May be relative, such as `today` or `last month`. Without it, a value is needed."),
    choices: z.array(parameterValueSchema).min(1).max(1_000).optional(),
  })
  .meta({ id: "ReportParameter" });
export type ReportParameter = z.infer<typeof parameterSchema>;

/** Members of a definition. */
export const reportDataShape = {
  parameters: z.array(parameterSchema).max(MOST_PARAMETERS).optional(),
  culture: cultureSchema.optional(),
  timeZone: timeZoneSchema.optional(),
};

export const queryShape = {
  sheet: sheetId,
  filter: filterText.optional().describe("May hold parameters, as in `day in @period`."),
  q: z.string().max(limits.filterLength).optional(),
  bbox: z.string().max(200).optional().describe("`west,south,east,north`."),
  sort: sortText.optional(),
  limit: z.int().positive().optional().describe("Only the first rows."),
  link: columnId
    .optional()
    .describe("Inside a repeat: only the rows that this column links to the repeat's row."),
};
export type ReportQuery = z.infer<z.ZodObject<typeof queryShape>>;

const dataColumnSchema = z
  .strictObject({
    column: columnId,
    ...columnLookShape,
    title: caption.optional().describe("By default, the column's name."),
    format: z
      .union([z.string().min(1).max(255), columnFormatSchema])
      .optional()
      .describe("A spreadsheet's format, such as `#,##0.00`. By default as the grid shows it."),
    total: z.enum(summaryMeasures).optional().describe("Shown for each group, and at the end."),
  })
  .meta({ id: "ReportDataColumn" });
export type DataColumn = z.infer<typeof dataColumnSchema>;

/** `kind: "dataTable"` */
export const dataTableShape = {
  ...queryShape,
  columns: z
    .array(z.union([columnId, dataColumnSchema]))
    .min(1)
    .max(limits.sheetColumns)
    .optional()
    .describe("By default, all of them."),
  groupBy: z.array(groupLevelSchema).max(gridLimits.groupLevels).optional(),
  totalLabel: caption.optional().describe("By default `Total`."),
  emptyText: caption.optional().describe("Stands in the place of no rows."),
};

/** `kind: "region"` */
export const regionShape = {
  region: z.string().min(1).max(limits.formulaLength).describe("A name, or `Sales!A1:D20`."),
  headerRows: z.int().min(0).max(20).optional().describe("How many rows repeat. By default 1."),
};

/** `kind: "dataTree"` */
export const dataTreeShape = {
  ...treeDefinitionSchema.omit({ detail: true }).shape,
  parentKey: columnId
    .optional()
    .describe("The column whose values `nestBy` names. By default, that of its link."),
  depth: z
    .int()
    .min(1)
    .max(treeLimits.printedDepth)
    .optional()
    .describe("The most generations. Without `expanded`, every row is open."),
};

/** A section's `repeat`, and with its content `kind: "repeat"`. */
export const repeatShape = {
  ...queryShape,
  as: identifier.optional().describe("Another name for `item`, which inner repeats do not hide."),
};
export const repeatSchema = z.strictObject(repeatShape).meta({ id: "ReportRepeat" });
export type Repeat = z.infer<typeof repeatSchema>;

const contentOf = <Kind extends string, Definition extends z.ZodType>(
  kind: Kind,
  definition: Definition,
) => z.strictObject({ kind: z.literal(kind), definition });

const printedViewSchema = z.discriminatedUnion("kind", [
  contentOf("grid", gridDefinitionSchema),
  contentOf("tree", treeDefinitionSchema),
  contentOf("chart", chartDefinitionSchema),
  contentOf("map", mapDefinitionSchema),
  contentOf("dashboard", dashboardDefinitionSchema),
]);
export type PrintedView = z.infer<typeof printedViewSchema>;

const scopeSchema = z.strictObject({
  sheet: sheetId,
  filter: filterText.optional(),
  bbox: queryShape.bbox.describe("Narrows a grid, and is the extent of a map."),
  panel: z.string().max(40).optional().describe("Only in this panel of a dashboard."),
});
export type ViewScope = z.infer<typeof scopeSchema>;

/** `kind: "view"` */
export const viewShape = {
  view: z.union([viewId, printedViewSchema]).describe("A saved view's id, or a view itself."),
  scopes: z.array(scopeSchema).max(400).optional().describe("Laid over the view's own filters."),
  selection: z
    .array(z.string().max(500))
    .max(100)
    .optional()
    .describe("Says in words what the scopes select. Printed above the view."),
};

/** `kind: "include"` */
export const includeShape = {
  view: viewId.describe("A saved report. The content of its sections stands here."),
};
