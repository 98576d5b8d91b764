import { z } from "zod";
import { filterText, sheetId } from "./references.ts";

/** What every kind of map layer has, beside its `kind`. */
export const layerMembers = {
  sheet: sheetId,
  filter: filterText.optional(),
  name: z.string().max(200).optional().describe("By default, the sheet's name."),
  hidden: z.boolean().optional(),
  opacity: z.number().min(0).max(1).optional(),
  legend: z.boolean().optional().describe("False leaves the layer out of the legend."),
};

export const templateText = z
  .string()
  .max(4_000)
  .describe("HTML with placeholders, such as `<b>${item.place}</b>: ${item.mag | 0.0}`.");
