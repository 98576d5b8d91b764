import { z } from "zod";
import { redirectSchema, reportFactsSchema } from "./reports/requests.ts";
import { rowsQuerySchema } from "./rows.ts";

export const exportFormats = ["csv", "xlsx", "json", "ndjson", "geojson", "xml"] as const;
export type ExportFormat = (typeof exportFormats)[number];

const formatSchema = <const Formats extends readonly ExportFormat[]>(formats: Formats) =>
  z.enum(formats, {
    error: ({ input }) =>
      input === "pdf" || input === "xps"
        ? `Cartable cannot write ${input} yet. Choose from ${formats.join(", ")}`
        : `Choose from ${formats.join(", ")}`,
  });

export const exportPollSchema = z.object({ redirect: redirectSchema });

export const sheetExportSchema = rowsQuerySchema
  .pick({ filter: true, q: true, bbox: true, sort: true, select: true })
  .extend({
    format: formatSchema(exportFormats),
    bom: z.stringbool().optional().describe("Starts a CSV file with the mark that Excel needs."),
    ...exportPollSchema.shape,
  });

/** What decides an export's content. */
export type ExportQuery = Omit<z.infer<typeof sheetExportSchema>, "redirect">;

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
