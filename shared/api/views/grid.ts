import { z } from "zod";
import { gridLimits, summaryMeasures } from "../../grid-limits.ts";
import { limits } from "../../limits.ts";
import { columnId, dispensableColumnId, filterText, sheetId, sortText } from "./references.ts";

const columnLayoutSchema = z.strictObject({
  id: dispensableColumnId,
  width: z
    .int()
    .min(gridLimits.narrowestColumn)
    .max(gridLimits.widestColumn)
    .optional()
    .describe("In pixels. Without it, the column fits its first rows."),
  hidden: z.boolean().optional(),
  frozen: z.boolean().optional().describe("Stays at the left while the others scroll."),
  summary: z
    .enum(summaryMeasures)
    .optional()
    .describe("Shown in the summary row, and as each group's subtotal."),
});
export type ColumnLayout = z.infer<typeof columnLayoutSchema>;

export const groupLevelSchema = z.strictObject({
  column: columnId,
  period: z.enum(["day", "month", "year"]).optional().describe("For dates and times, in UTC."),
});
export type GroupLevel = z.infer<typeof groupLevelSchema>;

const groupKeySchema = z.union([
  z.string().max(limits.filterLength),
  z.number(),
  z.boolean(),
  z.null(),
]);
export type GroupKey = z.infer<typeof groupKeySchema>;

export const gridDefinitionSchema = z
  .strictObject({
    sheet: sheetId,
    filter: filterText.optional(),
    q: z.string().max(limits.filterLength).optional(),
    sort: sortText.optional(),
    paging: z.enum(["pages", "scroll"]).optional().describe("`pages` by default."),
    pageSize: z.int().min(1).max(limits.pageRows).optional().describe("50 by default."),
    columns: z
      .array(columnLayoutSchema)
      .max(limits.sheetColumns)
      .optional()
      .describe("Only the columns that differ from the default."),
    columnOrder: z
      .array(dispensableColumnId)
      .max(limits.sheetColumns)
      .optional()
      .describe("These come first. The others follow in the sheet's order."),
    groupBy: z.array(groupLevelSchema).max(gridLimits.groupLevels).optional(),
    expanded: z
      .array(z.array(groupKeySchema).min(1).max(gridLimits.groupLevels))
      .max(gridLimits.expandedGroups)
      .optional()
      .describe("The open groups, each as its keys from the outermost level in."),
    pins: z
      .array(z.int().positive())
      .max(gridLimits.pins)
      .optional()
      .describe("The `_id` of each pinned row, in order. Without it, each visitor has their own."),
    pinSide: z.enum(["top", "bottom"]).optional().describe("`top` by default."),
    pinColumn: z.boolean().optional().describe("Shows a pin button in every row."),
    detail: z
      .strictObject({
        open: z.boolean().optional().describe("Shows the panel."),
        inline: z
          .boolean()
          .optional()
          .describe("Lets rows expand in place. By default they do if other sheets link to them."),
        title: columnId.optional().describe("The column that names the row."),
        link: columnId.optional().describe("The column with the address that the title opens."),
      })
      .optional()
      .describe("The panel that shows the active row."),
  })
  .meta({ id: "GridDefinition" });
export type GridDefinition = z.infer<typeof gridDefinitionSchema>;
