import { z } from "zod";
import { filterText, sheetId } from "./references.ts";

export const mapDefinitionSchema = z
  .strictObject({
    layers: z.array(z.strictObject({ sheet: sheetId, filter: filterText.optional() })),
  })
  .meta({ id: "MapDefinition" });
export type MapDefinition = z.infer<typeof mapDefinitionSchema>;
