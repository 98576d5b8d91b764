import { z } from "zod";
import { nameSchema } from "#shared/api/common.ts";
import { nameTakenSchema, type NameTaken } from "#shared/api/files.ts";
import { importChoicesSchema, type ImportChoices } from "#shared/api/import-choices.ts";
import { refreshModeSchema, type RefreshMode } from "#shared/api/refresh.ts";
import type { UploadOrigin } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import type { Identity } from "../access/callers.ts";
import { openWorkbook, requireSiteAccess } from "../access/rules.ts";
import { newWorkbookId } from "../workbooks/catalogue.ts";
import { titleOf, UNTITLED } from "./names.ts";

/** Options as they were sent, in tus metadata or in the query. */
export type GivenOptions = Record<string, string>;

/** As long as a blob's name may be. */
const FILENAME_LENGTH = 1_024;
/** Choices are kept in the upload's record, which must fit a table. */
const CHOICES_LENGTH = 100_000;
/** Of all that a stranger sends beside a file. */
const SENDER_OPTIONS_LENGTH = 4_000;

function parseJson(text: string, context: z.RefinementCtx): unknown {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue("Invalid JSON");
    return z.NEVER;
  }
}

const choice = importChoicesSchema.shape;
const numeric = (schema: z.ZodInt) =>
  z.string().transform(Number).pipe(schema).describe(schema.description!);

const knownOptions = z
  .object({
    filename: z.string().max(FILENAME_LENGTH).describe("Names the sheet, and a new workbook."),
    workbook: z.string().describe("The id of the workbook to import into. Absent: a new one."),
    sheet: nameSchema.describe("The id or name of the sheet to refresh or to create."),
    mode: refreshModeSchema.describe("`replace`, `append` or `merge`. Absent: the sheet's last."),
    key: z.string().describe("The id or header of the column that identifies a row."),
    choices: z.string().transform(parseJson).pipe(importChoicesSchema).describe("JSON."),
    // The commonest choices, for a command line.
    encoding: choice.encoding.unwrap(),
    separator: choice.separator.unwrap().describe("One character."),
    headerLine: numeric(choice.headerLine.unwrap()),
    dateOrder: choice.dateOrder.unwrap().describe("`day-first`, `month-first` or `year-first`."),
    decimalMark: choice.decimalMark.unwrap().describe("`.` or `,`."),
    epsg: numeric(choice.epsg.unwrap()),
    preview: z.stringbool().describe("`true` stops in the state `waiting`, until approved."),
    nameTaken: nameTakenSchema.describe("`overwrite`, `keep-both` or `refuse`, for a kept file."),
    batch: z.string().describe("Any text that the files of one choice share."),
  })
  .partial();

/** The options as plain text, for a route's description. `resolveOptions` checks them. */
export const optionsSchema = z.object(
  Object.fromEntries(
    Object.entries(knownOptions.shape).map(([name, option]) => [
      name,
      z.string().describe(option.unwrap().description!).optional(),
    ]),
  ),
);

/** Who sends a file, and what is to become of it. */
export interface UploadOptions {
  origin: UploadOrigin;
  caller: Identity | null;
  /** The name that history shows. */
  by: string;
  /** The time of the file. An automatic import never overwrites data that is newer. */
  asOf: string;
  given: GivenOptions;
  filename: string;
  workbook: string;
  /** The name under which the import creates `workbook`, where that does not exist yet. */
  createAs?: string;
  sheet?: string;
  mode?: RefreshMode;
  key?: string;
  choices?: ImportChoices;
  preview?: boolean;
  nameTaken?: NameTaken;
  batch?: string;
  /** Reads again what an earlier upload brought. */
  isReread?: boolean;
  /** The version of the inbox's blob that it is a copy of. */
  inbox?: { name: string; etag: string };
  /** The id of the drop box that it was sent to. */
  dropBox?: string;
  fields: Record<string, string>;
}

const invalidOption = (option: string, detail: string): Problem =>
  new Problem(422, "invalid-option", detail, { option });

export function checkChoicesFit(choices: ImportChoices | undefined): void {
  if (JSON.stringify(choices ?? null).length <= CHOICES_LENGTH) return;
  const detail = `choices: As JSON they hold at most ${formatCount(CHOICES_LENGTH)} characters.`;
  throw invalidOption("choices", detail);
}

function parseOptions(given: GivenOptions) {
  const filled = Object.entries(given).filter(([, value]) => value !== "");
  const result = knownOptions.safeParse(Object.fromEntries(filled));
  if (!result.success) {
    const { path, message } = result.error.issues[0]!;
    throw invalidOption(String(path[0]), `${path.join(".")}: ${message}.`);
  }
  const { encoding, separator, headerLine, dateOrder, decimalMark, epsg, ...options } = result.data;
  const short = Object.entries({ encoding, separator, headerLine, dateOrder, decimalMark, epsg });
  const chosen = short.filter(([, value]) => value !== undefined);
  if (chosen.length > 0) options.choices = { ...options.choices, ...Object.fromEntries(chosen) };
  return options;
}

const isOption = (name: string): boolean => Object.hasOwn(knownOptions.shape, name);

const fieldsIn = (given: GivenOptions): Record<string, string> =>
  Object.fromEntries(Object.entries(given).filter(([name]) => !isOption(name)));

/** The sender to a drop box names the file and may add fields. A `batch` is not counted. */
export function senderOptions(given: GivenOptions) {
  const chosen = Object.keys(given).find(
    (name) => isOption(name) && name !== "filename" && name !== "batch" && given[name] !== "",
  );
  if (chosen !== undefined) {
    throw invalidOption(chosen, `${chosen}: A drop box does not take this option. Leave it out.`);
  }
  if (Object.entries(given).flat().join("").length > SENDER_OPTIONS_LENGTH) {
    const most = formatCount(SENDER_OPTIONS_LENGTH);
    throw invalidOption("fields", `A file's name and fields hold at most ${most} characters.`);
  }
  return { given, filename: parseOptions(given).filename ?? UNTITLED, fields: fieldsIn(given) };
}

export const sentNowBy = (caller: Identity) =>
  ({ origin: "upload", caller, by: caller.name, asOf: new Date().toISOString() }) as const;

/** Checks the options before any byte is taken. One that is blank counts as absent. */
export async function resolveOptions(
  caller: Identity,
  given: GivenOptions,
): Promise<UploadOptions> {
  const { workbook, filename = UNTITLED, ...known } = parseOptions(given);
  checkChoicesFit(known.choices);
  const options = { ...known, ...sentNowBy(caller), given, filename, fields: fieldsIn(given) };
  if (!workbook) {
    requireSiteAccess(caller, "creator");
    return { ...options, workbook: newWorkbookId(), createAs: titleOf(filename) };
  }
  const { role } = await openWorkbook(caller, workbook, "editor");
  return { ...options, workbook, caller: { ...caller, role } };
}
