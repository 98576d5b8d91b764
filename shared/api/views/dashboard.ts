import { z } from "zod";
import { sheetId } from "./references.ts";

export const dashboardDefinitionSchema = z
  .strictObject({ panels: z.array(z.strictObject({ sheet: sheetId })) })
  .meta({ id: "DashboardDefinition" });
export type DashboardDefinition = z.infer<typeof dashboardDefinitionSchema>;
