import { z } from "zod";
import { filterText, sheetId, sortText } from "./references.ts";

export const gridDefinitionSchema = z
  .strictObject({
    sheet: sheetId,
    filter: filterText.optional(),
    q: z.string().optional(),
    sort: sortText.optional(),
  })
  .meta({ id: "GridDefinition" });
export type GridDefinition = z.infer<typeof gridDefinitionSchema>;
