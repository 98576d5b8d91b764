import { z } from "zod";
import { cellSchema } from "./common.ts";

export const historyQuerySchema = z.object({
  before: z.coerce.number().int().positive().optional().describe("Only versions below this one."),
  limit: z.coerce.number().int().min(1).max(1_000).default(100),
});
export type HistoryQuery = z.infer<typeof historyQuerySchema>;

const entrySchema = z.object({
  version: z.int(),
  time: z.iso.datetime(),
  by: z.string(),
  summary: z.string(),
  undoes: z.int().optional().describe("The version that this one undid."),
});
export type HistoryEntry = z.infer<typeof entrySchema>;

const rowEntrySchema = entrySchema.extend({
  action: z
    .enum(["insert", "update", "delete", "load"])
    .describe("`load` is an import or a restore, which set the whole sheet."),
  cells: z.array(z.object({ column: z.string(), old: cellSchema, new: cellSchema })),
});
export type RowHistoryEntry = z.infer<typeof rowEntrySchema>;

const pageOf = <Entry extends z.ZodType>(entry: Entry) =>
  z.object({
    entries: z.array(entry).describe("Newest first."),
    next: z.int().nullable().describe("The `before` of the next page, where there is one."),
    oldestVersion: z.int().describe("The oldest version that can be restored."),
  });

export interface HistoryPage<Entry> {
  entries: Entry[];
  next: number | null;
  oldestVersion: number;
}

export const historySchema = pageOf(entrySchema).meta({ id: "History" });
export const rowHistorySchema = pageOf(rowEntrySchema).meta({ id: "RowHistory" });

export const versionChoiceSchema = z.strictObject({ version: z.int() });
