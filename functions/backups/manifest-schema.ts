// No member here names anything in storage, so a backup cannot reach into another workbook.
import { z } from "zod";
import { fileSchema } from "#shared/api/files.ts";
import { tableChoicesSchema } from "#shared/api/import-choices.ts";
import { refreshModeSchema } from "#shared/api/refresh.ts";
import { columnSchema } from "#shared/api/sheets.ts";
import { withViewContent } from "#shared/api/views/kinds.ts";
import { workbookSchema } from "#shared/api/workbooks.ts";
import { limits } from "#shared/limits.ts";
import { columnTypes } from "#shared/values/cell.ts";
import { BACKUP_FORMAT } from "./format.ts";
import {
  externalBookSchema,
  gridSchema,
  nameStateSchema,
  storedFormulaSchema,
} from "./formula-schema.ts";

/** A row's address takes 15 digits, and the counter must be able to go on. */
const HIGHEST_ROW_ID = 10 ** 14;

const id = z.string().regex(/^\p{L}[\p{L}\p{M}\p{Nd}_]*$/u, "Not an id");
const number = z.int32().positive();
const counter = z.int32().nonnegative();
const rowCount = z.int().min(0).max(limits.sheetRows);

const column = columnSchema
  .omit({ formula: true, problem: true, private: true, withheld: true })
  .extend({ id, number, calculation: storedFormulaSchema.optional() });

const header = z.object({ text: z.string(), occurrence: z.int().nonnegative() });

const origin = z.object({
  /** Sheets that came in one file share it. */
  fileNumber: number,
  /** Null where the origin's rows are the sheet's own, and so are not stored twice. */
  rowCount: rowCount.nullable(),
  columns: z
    .array(z.object({ number, type: z.enum(columnTypes), header }))
    .max(limits.sheetColumns),
  dropped: z.array(header),
  filename: z.string(),
  table: z.string().optional(),
  time: z.iso.datetime(),
  decided: tableChoicesSchema,
});
export type BackedUpOrigin = z.infer<typeof origin>;

const sheet = z.object({
  number,
  id,
  name: z.string(),
  rowCount,
  lastRowId: z.int().min(0).max(HIGHEST_ROW_ID),
  lastColumn: counter,
  columns: z.array(column).max(limits.sheetColumns),
  geometry: z
    .union([
      z.strictObject({ latitude: number, longitude: number }),
      z.strictObject({ column: number }),
    ])
    .nullable(),
  refresh: z.object({
    mode: refreshModeSchema,
    key: number.nullable(),
    allowRemovals: z.boolean(),
    choices: tableChoicesSchema,
  }),
  grid: gridSchema,
  origin: origin.optional(),
});
export type BackedUpSheet = z.infer<typeof sheet>;

const linkEnd = z.object({ sheet: number, column: number });

export const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  /** When the workbook had last changed. */
  updated: z.iso.datetime(),
  properties: workbookSchema.pick({
    name: true,
    description: true,
    publisher: true,
    licence: true,
    frontPage: true,
  }),
  lastSheet: counter,
  sheets: z.array(sheet),
  links: z.array(z.object({ from: linkEnd, to: linkEnd })),
  views: z.array(withViewContent({ id, name: z.string() })).max(limits.workbookViews),
  names: z.array(nameStateSchema),
  externals: z.array(externalBookSchema),
  files: z.array(fileSchema.pick({ name: true, size: true, time: true })),
  privateParts: z.array(z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;
