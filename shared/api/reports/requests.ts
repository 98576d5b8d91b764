import { z } from "zod";
import { cultureSchema, timeZoneSchema } from "./data.ts";

export const reportFormats = ["pdf", "xps"] as const;
export type ReportFormat = (typeof reportFormats)[number];

/** A query gives the parameter `month` as `param.month`. */
export const PARAMETER_PREFIX = "param.";

export const MOST_PREVIEW_PAGES = 20;

/** How a view, or a sheet, is printed. A report definition sets its own paper. */
export const printOptionsSchema = z.object({
  culture: cultureSchema.optional(),
  timeZone: timeZoneSchema.optional(),
  paper: z.enum(["A3", "A4", "A5", "Letter", "Legal"]).optional().describe("By default A4."),
  orientation: z
    .enum(["portrait", "landscape"])
    .optional()
    .describe("By default, whichever suits the content."),
});
export type PrintOptions = z.infer<typeof printOptionsSchema>;

export const redirectSchema = z
  .stringbool()
  .default(true)
  .describe("With `false`, a large file that is finished gives `{ url }`, not a redirect.");

/** Loose, to let `param.NAME` through. */
export const renderQuerySchema = z.looseObject({
  format: z
    .enum(reportFormats, { error: `Choose from ${reportFormats.join(", ")}` })
    .default("pdf"),
  ...printOptionsSchema.shape,
  preview: z.coerce
    .number()
    .int()
    .min(1)
    .max(MOST_PREVIEW_PAGES)
    .optional()
    .describe("Only so many pages, of the first rows, without a password. Never long work."),
  redirect: redirectSchema,
});
export type RenderQuery = z.infer<typeof renderQuerySchema>;

export const reportWarningSchema = z
  .object({ code: z.string().describe("Stable."), detail: z.string() })
  .meta({ id: "ReportWarning" });
export type ReportWarning = z.infer<typeof reportWarningSchema>;

/** What is known of a report besides its bytes. */
export const reportFactsSchema = z.object({
  pages: z.int(),
  warnings: z.array(reportWarningSchema),
});
export type ReportFacts = z.infer<typeof reportFactsSchema>;

export const scheduleSettingsSchema = z
  .strictObject({
    cron: z
      .string()
      .max(200)
      .optional()
      .describe("Minute, hour, day, month and weekday, such as `0 6 1 * *`."),
    timeZone: timeZoneSchema.optional(),
    afterRefresh: z.boolean().optional().describe("Runs after each file that a sheet takes."),
    format: z.enum(reportFormats).default("pdf"),
    filename: z
      .string()
      .trim()
      .min(1)
      .max(200)
      .optional()
      .describe("Without its ending. `{date}` is the day. By default, the view's name."),
    parameters: z.record(z.string(), z.string().max(1_000)).optional(),
    private: z
      .boolean()
      .default(true)
      .describe("With `false` the file is as public as the workbook, and holds no private data."),
  })
  .refine(({ cron, afterRefresh }) => cron !== undefined || afterRefresh === true, {
    path: ["cron"],
    error: "Give `cron`, or set `afterRefresh`",
  });
export type ScheduleSettings = z.infer<typeof scheduleSettingsSchema>;

const runSchema = z.object({
  time: z.iso.datetime(),
  file: z.string().nullable().describe("The name of the workbook's file."),
  pages: z.int().nullable(),
  warnings: z.array(reportWarningSchema),
  error: z.object({ code: z.string(), detail: z.string() }).nullable(),
});
export type ScheduleRun = z.infer<typeof runSchema>;

export const scheduleSchema = z
  .object({
    ...scheduleSettingsSchema.shape,
    view: z.string(),
    state: z.enum(["waiting", "pending", "running", "ok", "failed"]),
    next: z.iso.datetime().nullable().describe("The next time that `cron` gives."),
    lastRun: runSchema.nullable(),
  })
  .meta({ id: "Schedule" });
export type Schedule = z.infer<typeof scheduleSchema>;

export const scheduleListSchema = z.object({ schedules: z.array(scheduleSchema) });
