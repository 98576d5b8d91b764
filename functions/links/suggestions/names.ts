import { foldText } from "#shared/values/text.ts";
import type { ResolvedEnd } from "../link-ends.ts";

/** What two columns' names say about a link between them, from the most telling to the least. */
export const clues = ["names-parent", "names-superior", "same-name", "none"] as const;
export type Clue = (typeof clues)[number];

const wordSet = (words: string) => new Set(words.split(" "));

const KEY_WORDS = wordSet("id code key no nr num number ref uuid guid fk pk");
const SHEET_FILLERS = wordSet("tbl table data dataset list sheet dim export all master");
const SUPERIORS = wordSet("parent manager mgr supervisor boss reportto superior");
const IRREGULAR_PLURALS = new Map([
  ["people", "person"],
  ["children", "child"],
]);

/** "customerID", "Customer id" and "customerid" are all `customer`, `id`. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const folded = foldText(spaced).replace(/(\p{L}{4})id$/u, "$1 id");
  return folded.match(/\p{L}+/gu) ?? [];
}

/** The same for a noun and its English plural, though it need not be a word itself. */
function stem(word: string): string {
  const singular = IRREGULAR_PLURALS.get(word) ?? word.replace(/(?<![su])s$/, "");
  return singular.replace(/e$/, "").replace(/y$/, "i");
}

function readName(name: string) {
  const words = wordsOf(name);
  const subject = words.filter((word) => !KEY_WORDS.has(word));
  const isKey = [words[0], words.at(-1)].some((word) => KEY_WORDS.has(word ?? ""));
  return { words, subject, isKey };
}

/** Whether the column is called after what the sheet's rows are, as `ship_customer_id` is. */
function namesSheet(columnName: string, sheetName: string): boolean {
  const noun = wordsOf(sheetName).findLast((word) => !SHEET_FILLERS.has(word));
  const subject = readName(columnName).subject.at(-1);
  return noun !== undefined && subject !== undefined && stem(subject) === stem(noun);
}

/** Whether its name makes the column its own sheet's key: `id`, or `productID` in "Products". */
export function isOwnKey({ sheet, column }: ResolvedEnd): boolean {
  const { subject, isKey } = readName(column.name);
  return isKey && (subject.length === 0 || namesSheet(column.name, sheet.name));
}

function namesSuperior(name: string): boolean {
  const { subject } = readName(name);
  const compact = subject.map((word) => word.replace(/(?<!s)s$/, "")).join("");
  return [compact, subject[0], subject.at(-1)].some((word) => SUPERIORS.has(word ?? ""));
}

/** "Employees" and "Number of orders" count rows, and refer to none. */
function isCount(name: string): boolean {
  const { words } = readName(name);
  return words.includes("of") || /(?<![su])s$/.test(words.at(-1) ?? "");
}

/** Undefined where the names rule the link out, whatever the values are. */
export function clueFor(
  child: ResolvedEnd,
  parent: ResolvedEnd,
  isMainKey: boolean,
): Clue | undefined {
  const [childName, parentName] = [readName(child.column.name), readName(parent.column.name)];
  const isText = child.column.type === "text" && parent.column.type === "text";

  if (child.sheet === parent.sheet) {
    const mayBeKey = isText || isMainKey;
    return mayBeKey && namesSuperior(child.column.name) ? "names-superior" : undefined;
  }
  if (namesSheet(child.column.name, parent.sheet.name)) {
    const mayRefer = isText || (!isCount(child.column.name) && (isMainKey || isOwnKey(parent)));
    return mayRefer ? "names-parent" : undefined;
  }
  if (isOwnKey(child)) return undefined;
  // Small whole numbers are found among any others, so only a key's name can speak for them.
  const isSameName = childName.words.join("") === parentName.words.join("");
  if (isSameName && (childName.isKey || (isText && isMainKey))) return "same-name";
  return isText && isMainKey ? "none" : undefined;
}
