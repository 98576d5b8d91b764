import { z } from "zod";
import { filterText, sheetId } from "./references.ts";

export const treeDefinitionSchema = z
  .strictObject({ sheet: sheetId, filter: filterText.optional() })
  .meta({ id: "TreeDefinition" });
export type TreeDefinition = z.infer<typeof treeDefinitionSchema>;
