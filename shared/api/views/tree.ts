import { z } from "zod";
import { treeLimits } from "../../tree-limits.ts";
import { columnId, filterText, sheetId, sortText } from "./references.ts";

const levelShape = {
  sheet: sheetId,
  label: columnId.optional().describe("Names a row. Without it, a column is guessed."),
  secondLine: columnId.optional(),
  picture: columnId.optional().describe("Names a file of the workbook, or an https address."),
  nestBy: columnId
    .optional()
    .describe("A column that links the sheet to itself. Each row goes under the one it names."),
  filter: filterText.optional(),
  sort: sortText.optional(),
  expanded: z
    .array(z.int().positive())
    .max(treeLimits.expandedRows)
    .optional()
    .describe("The `_id` of each row that is open."),
};

const lowerLevelSchema = z.strictObject({
  ...levelShape,
  link: columnId.describe("The column that links this sheet to the level above."),
});
export type LowerLevel = z.infer<typeof lowerLevelSchema>;

export const treeDefinitionSchema = z
  .strictObject({
    ...levelShape,
    levels: z
      .array(lowerLevelSchema)
      .max(treeLimits.lowerLevels)
      .optional()
      .describe("The sheets below the first, from the top down."),
    detail: z.boolean().optional().describe("Shows the picked row in a panel. True by default."),
  })
  .meta({ id: "TreeDefinition" });
export type TreeDefinition = z.infer<typeof treeDefinitionSchema>;

/** What the first level and the lower ones have in common. */
export type TreeLevel = Omit<LowerLevel, "link"> & { link?: string };
