// Privacy goes by id, but a later file can bring the same values under another: a header has been
// reworded, a formula has become its results, or the sheet has been renamed here or in the file.
import { quote } from "#shared/wording.ts";
import { idsOf } from "../../sheets/definitions.ts";
import { preview } from "../../workbooks/apply.ts";
import type { Operation } from "../../workbooks/operations.ts";
import { sheetByNumber, type SheetState, type WorkbookState } from "../../workbooks/state.ts";
import { concealmentOf } from "./concealment.ts";
import { isPrivate, partOf } from "./parts.ts";

/** What one imported sheet takes over, and the import report's word on it. */
export interface Inheritance {
  parts: string[];
  warnings: { code: string; detail: string }[];
}

export const KEPT_PRIVATE = "kept-private";
const MOST_NAMED = 10;

const isSecret = (workbook: WorkbookState, sheet: SheetState, id: string): boolean =>
  concealmentOf(workbook)?.secrets.column(sheet.id, id) === true;

/** Those of its private columns that have gone are among them. */
function secretIds(workbook: WorkbookState, sheet: SheetState): string[] {
  const prefix = partOf.column(sheet.id, "");
  const marked = workbook.privateParts.filter((part) => part.startsWith(prefix));
  return [
    ...marked.map((part) => part.slice(prefix.length)),
    ...sheet.columns.flatMap(({ id }) => (isSecret(workbook, sheet, id) ? id : [])),
  ];
}

function inheritanceOf(
  before: WorkbookState,
  after: WorkbookState,
  sheet: SheetState,
  forerunners: readonly SheetState[],
): Inheritance {
  const isPrivateIn = (workbook: WorkbookState, { id }: SheetState) =>
    isPrivate(workbook, partOf.sheet(id));
  const isWhole =
    !isPrivateIn(after, sheet) && forerunners.some((each) => isPrivateIn(before, each));

  const secret = new Set(forerunners.flatMap((each) => secretIds(before, each)));
  const known = idsOf(forerunners.flatMap(({ columns }) => columns));
  const present = idsOf(sheet.columns);
  // Only a replace shows which columns the file lacks, by removing them.
  const mayLackOne = [...secret].some((id) => sheet.refresh.mode !== "replace" || !present.has(id));
  const columns = sheet.columns.filter(
    ({ id }) => (secret.has(id) || (mayLackOne && !known.has(id))) && !isSecret(after, sheet, id),
  );

  const parts = columns.map(({ id }) => partOf.column(sheet.id, id));
  if (isWhole) parts.push(partOf.sheet(sheet.id));
  const named = (isWhole ? [sheet] : columns).map(({ name }) => quote(name));
  const detail =
    `Kept private: ${named.slice(0, MOST_NAMED).join(", ")}${named.length > MOST_NAMED ? " and more" : ""}. ` +
    "An earlier file may have had the same values in a private place. An owner can show them.";
  return { parts, warnings: parts.length > 0 ? [{ code: KEPT_PRIVATE, detail }] : [] };
}

/**
 * One for each of `imported`, the numbers of the sheets that `operations` put. A new sheet follows
 * those that came from a file called `filename` and that this import passes by.
 */
export function inheritPrivacy(
  before: WorkbookState,
  operations: readonly Operation[],
  imported: readonly number[],
  filename: string | undefined,
): Inheritance[] {
  if (!concealmentOf(before)) return imported.map(() => ({ parts: [], warnings: [] }));
  const after = preview(before, operations);
  const passedBy = before.sheets.filter(
    ({ number, origin }) => origin && origin.filename === filename && !imported.includes(number),
  );
  return imported.map((number) => {
    const former = sheetByNumber(before, number);
    const sheet = sheetByNumber(after, number)!;
    return inheritanceOf(before, after, sheet, former ? [former] : passedBy);
  });
}
