import { z } from "zod";
import { fileSchema } from "./files.ts";
import { importChoicesSchema, tableChoicesSchema } from "./import-choices.ts";
import { differenceSchema } from "./refresh.ts";

export const uploadStates = [
  "uploading",
  "queued",
  "importing",
  "waiting",
  "done",
  "failed",
  "cancelled",
] as const;
export type UploadState = (typeof uploadStates)[number];

export const uploadOrigins = ["upload", "inbox", "feed", "drop-box"] as const;
export type UploadOrigin = (typeof uploadOrigins)[number];

const decisionSchema = z.object({
  topic: z.string().describe("What was decided: `encoding`, `separator`, `header`, `type`, …"),
  column: z.string().optional().describe("The header of the column that it concerns."),
  value: z.string(),
  reason: z.string(),
});
export type Decision = z.infer<typeof decisionSchema>;

const warningSchema = z.object({
  code: z.string(),
  column: z.string().optional(),
  detail: z.string(),
});
export type ImportWarning = z.infer<typeof warningSchema>;

export const tableReportSchema = z.object({
  decisions: z.array(decisionSchema),
  warnings: z.array(warningSchema).describe("What was ambiguous or did not fit."),
  skippedLines: z
    .array(z.object({ line: z.int(), text: z.string(), reason: z.string() }))
    .describe("The first lines with text that were left out, such as titles and notes."),
  flagged: z.array(
    z.object({
      column: z.string(),
      count: z.int(),
      examples: z.array(z.object({ row: z.int().describe("From 1."), text: z.string() })),
    }),
  ),
});
export type TableReport = z.infer<typeof tableReportSchema>;

export const importReportSchema = z
  .object({
    format: z.string(),
    sheets: z.array(
      tableReportSchema.extend({
        sheet: z.string(),
        table: z.string().optional().describe("Its name in the file, where it has one."),
        rowCount: z.int().describe("The rows read from the file."),
        decided: tableChoicesSchema.optional(),
        difference: differenceSchema.optional(),
      }),
    ),
  })
  .meta({ id: "ImportReport" });
export type ImportReport = z.infer<typeof importReportSchema>;

export const uploadStatusSchema = z
  .object({
    id: z.string(),
    state: z.enum(uploadStates),
    origin: z.enum(uploadOrigins),
    filename: z.string(),
    size: z.int(),
    offset: z.int(),
    progress: z.number().nullable().describe("From 0 to 1 while the state is `importing`."),
    message: z.string().nullable().describe("The last that the site's hooks set."),
    sheet: z.string().nullable().describe("The option `sheet`."),
    choices: importChoicesSchema.nullable().describe("The option `choices`."),
    fields: z.record(z.string(), z.string()),
    error: z.object({ code: z.string(), detail: z.string() }).nullable(),
    workbook: z.string().nullable(),
    sheets: z.array(z.string()),
    version: z.int().nullable().describe("The version of the workbook that it made."),
    file: fileSchema.nullable().describe("Set where it was kept as a file of the workbook."),
    report: importReportSchema.nullable().describe("Set while `waiting`, and once imported."),
  })
  .meta({ id: "UploadStatus" });
export type UploadStatus = z.infer<typeof uploadStatusSchema>;

export const uploadListSchema = z.object({ uploads: z.array(uploadStatusSchema) });

export const reimportSchema = z.strictObject({
  choices: importChoicesSchema.describe("They take the place of the earlier upload's."),
  preview: z.boolean().optional().describe("Stop in the state `waiting`, until approved."),
});
export type Reimport = z.infer<typeof reimportSchema>;

export const uploadLimitsSchema = z
  .object({
    maxBytes: z.int(),
    extensions: z
      .array(z.string())
      .nullable()
      .describe("In lower case, without the leading dot. Null: any."),
    maxFiles: z.int().nullable().describe("In one `batch`. Null: any number."),
  })
  .meta({ id: "UploadLimits" });
export type UploadLimits = z.infer<typeof uploadLimitsSchema>;
