import { z } from "zod";
import { nameSchema, type Caller } from "#shared/api/common.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { openWorkbook } from "../access/rules.ts";
import { newWorkbookId } from "../workbooks/catalogue.ts";
import { titleOf, UNTITLED } from "./names.ts";

/** Options as they were sent, in tus metadata or in the query. */
export type GivenOptions = Record<string, string>;

export const optionsSchema = z
  .object({
    filename: z.string().describe("Names the sheet, and the workbook if that is new."),
    workbook: z.string().describe("The id of the workbook to import into. Absent: a new one."),
    sheet: z.string().describe("The id or name of the sheet to replace or to create."),
    mode: z.string().describe("Only `replace` is supported."),
  })
  .partial();

export interface UploadOptions {
  given: GivenOptions;
  filename: string;
  workbook: string;
  /** The name under which the import creates `workbook`, where that does not exist yet. */
  createAs?: string;
  sheet?: string;
  fields: Record<string, string>;
}

function unsupported(option: string, detail: string): Problem {
  const cure = `Leave out ${quote(option)} to replace the sheet with the file.`;
  return new Problem(422, "unsupported-option", `${detail} ${cure}`, { option });
}

function sheetOf(given: string): string {
  const name = nameSchema.safeParse(given);
  if (name.success) return name.data;
  const detail = `"sheet" must be an id, or a name of 1 to ${limits.nameLength} characters.`;
  throw new Problem(422, "invalid-option", detail, { option: "sheet" });
}

/** Checks the options before any byte is taken. One that is blank counts as absent. */
export async function resolveOptions(caller: Caller, given: GivenOptions): Promise<UploadOptions> {
  const { filename, workbook, sheet, mode, key, ...fields } = given;
  if (mode && mode !== "replace") {
    throw unsupported("mode", `The mode ${quote(mode)} is not supported.`);
  }
  if (key) throw unsupported("key", "Matching rows by a key is not supported.");

  const options = {
    given,
    filename: filename || UNTITLED,
    sheet: sheet ? sheetOf(sheet) : undefined,
    fields,
  };
  if (!workbook) {
    return { ...options, workbook: newWorkbookId(), createAs: titleOf(options.filename) };
  }
  await openWorkbook(caller, workbook, "editor");
  return { ...options, workbook };
}
