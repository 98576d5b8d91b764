import { z } from "zod";
import { cellSchema } from "./common.ts";
import { tableChoicesSchema } from "./import-choices.ts";
import { columnSchema } from "./sheets.ts";

export const refreshModeSchema = z.enum(["replace", "append", "merge"]);
export type RefreshMode = z.infer<typeof refreshModeSchema>;

const settings = {
  mode: refreshModeSchema,
  key: z.string().nullable().describe("The id of the column that identifies a row."),
  allowRemovals: z
    .boolean()
    .describe("Lets the inbox and a feed remove a column or most rows without approval."),
  choices: tableChoicesSchema,
};

export const refreshSettingsSchema = z
  .object({
    ...settings,
    lastImport: z
      .object({ upload: z.string(), filename: z.string(), time: z.iso.datetime() })
      .nullable(),
  })
  .describe("How a sheet takes its next file.")
  .meta({ id: "RefreshSettings" });
export type RefreshSettings = z.infer<typeof refreshSettingsSchema>;

export const refreshPatchSchema = z.strictObject(settings).partial();
export type RefreshPatch = z.infer<typeof refreshPatchSchema>;

export const differenceSchema = z
  .object({
    mode: refreshModeSchema,
    key: settings.key,
    isNewSheet: z.boolean(),
    rows: z
      .object({ added: z.int(), changed: z.int(), removed: z.int(), unchanged: z.int() })
      .describe("Without a key, `replace` removes every row and adds the file's."),
    columns: z.object({
      added: z.array(z.string()),
      removed: z.array(z.string()),
      retyped: z.array(z.string()),
      changed: z.array(z.object({ column: z.string(), cells: z.int() })),
    }),
    keptEdits: z.int().describe("Cells edited in Cartable that the file did not change."),
    conflictCount: z.int().describe("Cells edited in Cartable that the file changed too, and won."),
    conflicts: z
      .array(z.object({ _id: z.int(), column: z.string(), edited: cellSchema, file: cellSchema }))
      .describe("The first of them."),
    sample: z
      .object({ columns: z.array(columnSchema), rows: z.array(z.array(cellSchema)) })
      .describe("The file's first rows as they were read, with long cells cut."),
  })
  .describe("What an import does to its sheet. Columns are named by id.")
  .meta({ id: "Difference" });
export type Difference = z.infer<typeof differenceSchema>;
