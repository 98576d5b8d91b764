// A view that names something private may also hold its values, in a filter, a colour scale or an
// open group. So it is withheld whole, unless all that it says of a column is how to lay it out.
import { definitionSchemas } from "#shared/api/views/kinds.ts";
import { referencesIn, type Reference } from "#shared/api/views/references.ts";
import type { ViewState, WorkbookState } from "../../workbooks/state.ts";
import { hasShiftedAddress } from "./secret-addresses.ts";
import type { SecretCells } from "./secret-cells.ts";

/** What the public may not see, by id. A private thing that has been deleted still counts. */
export interface Secrets {
  sheet(id: string): boolean;
  column(sheet: string, id: string): boolean;
  /** Whether a search of the sheet's rows would look into a secret column. */
  search(sheet: string): boolean;
  name(id: string): boolean;
  view(id: string): boolean;
  file(name: string): boolean;
}

type Members = Record<string, unknown>;

const isObject = (value: unknown): value is Members => typeof value === "object" && value !== null;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];

/** Goes by the words of a filter, which finds those inside `related()` too. */
function refersToSecret({ role, text, sheet = "" }: Reference, secrets: Secrets): boolean {
  if (role === "sheet") return secrets.sheet(text);
  const bare = text.replace(/'[^']*'/g, "");
  const isRelated = /related\s*\(/i.test(bare);
  const words = wordsOf(isRelated ? text : bare);
  if (isRelated && words.some((word) => secrets.sheet(word))) return true;
  return [sheet, ...(isRelated ? new Set(words) : [])].some(
    (each) =>
      (/search\s*\(/i.test(bare) && secrets.search(each)) ||
      words.some((word) => secrets.column(each, word)),
  );
}

/** Every text of a definition, with the member that holds it and the nearest `sheet` around it. */
function* textsIn(value: unknown, key = "", sheet = ""): Generator<[string, string, string]> {
  if (typeof value === "string") yield [value, key, sheet];
  if (!isObject(value)) return;
  const nearest = typeof value.sheet === "string" ? value.sheet : sheet;
  for (const [name, member] of Object.entries(value)) yield* textsIn(member, name, nearest);
}

/** The spellings by which a field, such as `${item.cost}` or `${=Rates!B2}`, would name a secret. */
function secretSpellings({ sheets, names }: WorkbookState, secrets: Secrets): string[] {
  const things = sheets.flatMap<{ id: string; name: string }>((sheet) =>
    secrets.sheet(sheet.id)
      ? [sheet]
      : sheet.columns.filter(({ id }) => secrets.column(sheet.id, id)),
  );
  const spellings = [
    ...things.flatMap(({ id, name }) => [id, name]),
    ...names.flatMap(({ id, name }) => (secrets.name(id) ? name : [])),
  ];
  return spellings.map(phraseOf).filter((phrase) => phrase.trim() !== "");
}

const phraseOf = (text: string): string => ` ${wordsOf(text.toLowerCase()).join(" ")} `;

/** Gives a test for views. Views may use views, so ask again after each that is found. */
export function viewTest(
  workbook: WorkbookState,
  secrets: Secrets,
  sheets: readonly SecretCells[],
): (view: ViewState) => boolean {
  const spellings = secretSpellings(workbook, secrets);
  const files = workbook.files.map(({ name }) => name).filter((name) => secrets.file(name));

  const isSecretText = ([text, key, sheet]: [string, string, string]): boolean => {
    if (key === "q") return text.trim() !== "" && secrets.search(sheet);
    if ((key === "view" && secrets.view(text)) || (key === "name" && secrets.name(text)))
      return true;
    const fields = (key === "region" ? [text] : (text.match(/\$\{[^}]*/g) ?? [])).map(phraseOf);
    return (
      files.some((name) => text.includes(name)) ||
      hasShiftedAddress(sheets, text, key === "region") ||
      fields.some((field) => spellings.some((spelling) => field.includes(spelling)))
    );
  };
  return ({ kind, definition }) =>
    [...textsIn(definition)].some(isSecretText) ||
    [...referencesIn(definitionSchemas[kind], definition)].some((reference) =>
      refersToSecret(reference, secrets),
    );
}

/** The members that list columns for their layout alone, by id or as objects with an id. */
const LAYOUT_LISTS = ["columns", "columnOrder", "hidden"];

/** A definition without the widths, order and hiding of secret columns. */
export function withoutSecretLayout<T>(value: T, secrets: Secrets, sheet = ""): T {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) {
    return value.map((item: unknown) => withoutSecretLayout(item, secrets, sheet)) as T;
  }
  const nearest = typeof value.sheet === "string" ? value.sheet : sheet;
  const isShown = (item: unknown) => {
    const id = isObject(item) ? item.id : item;
    return typeof id !== "string" || !secrets.column(nearest, id);
  };
  const members = Object.entries(value).map(([key, member]) => {
    const kept =
      LAYOUT_LISTS.includes(key) && Array.isArray(member) ? member.filter(isShown) : member;
    return [key, withoutSecretLayout(kept, secrets, nearest)];
  });
  return Object.fromEntries(members) as T;
}
