import { z } from "zod";
import {
  printOptionsSchema,
  redirectSchema,
  reportFactsSchema,
  reportFormats,
  type PrintOptions,
} from "./reports/requests.ts";
import { rowsQuerySchema } from "./rows.ts";

export const exportFormats = ["csv", "xlsx", "json", "ndjson", "geojson", "xml"] as const;
export type ExportFormat = (typeof exportFormats)[number];

const formatSchema = <const Formats extends readonly string[]>(formats: Formats) =>
  z.enum(formats, { error: `Choose from ${formats.join(", ")}` });

export const exportPollSchema = z.object({ redirect: redirectSchema });

export const sheetExportSchema = rowsQuerySchema
  .pick({ filter: true, q: true, bbox: true, sort: true, select: true })
  .extend({
    format: formatSchema([...exportFormats, ...reportFormats]),
    bom: z.stringbool().optional().describe("Starts a CSV file with the mark that Excel needs."),
    ...printOptionsSchema.shape,
    ...exportPollSchema.shape,
  });

/** What decides an export's content, in a format that has no pages. */
export type ExportQuery = Omit<
  z.infer<typeof sheetExportSchema>,
  "redirect" | "format" | keyof PrintOptions
> & { format: ExportFormat };

export const workbookExportSchema = exportPollSchema.extend({ format: formatSchema(["xlsx"]) });

export const exportProgressSchema = z
  .object({ progress: z.number().describe("From 0 to 1.") })
  .meta({ id: "ExportProgress" });
export type ExportProgress = z.infer<typeof exportProgressSchema>;

export const exportLinkSchema = z
  .object({
    url: z.string().describe("Needs no token, and works for a few minutes."),
    ...reportFactsSchema.partial().shape,
  })
  .meta({ id: "ExportLink" });
export type ExportLink = z.infer<typeof exportLinkSchema>;
