import { z } from "zod";
import { filterText, sheetId } from "./references.ts";

export const chartDefinitionSchema = z
  .strictObject({ sheet: sheetId, filter: filterText.optional() })
  .meta({ id: "ChartDefinition" });
export type ChartDefinition = z.infer<typeof chartDefinitionSchema>;
