import { isDigit } from "#shared/parsing/digits.ts";

const NULL_WORDS = new Set(["NULL", "null", "\\N"]);

/** What database dumps write for an empty cell. `Null` is a surname. */
export const isNullWord = (text: string): boolean => NULL_WORDS.has(text);

/** Whether a range of `text` is worth copying out to ask `isNullWord`. */
export function mayBeNullWord(text: string, start: number, end: number): boolean {
  if (end - start !== 4 && end - start !== 2) return false;
  const first = text[start];
  return first === "N" || first === "n" || first === "\\";
}

const PLACEHOLDER =
  /^(n[./]?[ad]\.?|k\.a\.|nan|nat|none|null|nil|missing|unknown|tb[acd]|[-+]?inf(inity)?|[-–—?.*:…]*|#+|#[\p{L}/0]+[!?]|#n\/[av]|#nv|0000-00-00.*)$/iu;

/** Whether a cell says that its value is missing. It is kept, but has no say in its column's type. */
export const isPlaceholder = (text: string): boolean =>
  text.length <= 20 && PLACEHOLDER.test(text.trim());

const TOTAL =
  /^((grand |sub)?totals?|totale|totaal|sum|summe|gesamt|insgesamt|итого|合計|合计) ?:?$/i;

/** Whether a cell labels a row of sums. */
export const isTotalLabel = (text: string): boolean => TOTAL.test(text);

// The words that spreadsheets write. Yes and no stay text: they often sit beside "maybe".
const BOOLEANS = new Map([
  ...["true", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"].map(
    (word) => [word, true] as const,
  ),
  ...["false", "falsch", "faux", "falso", "onwaar"].map((word) => [word, false] as const),
]);

export function readBoolean(text: string): boolean | undefined {
  if (text === "true" || text === "TRUE") return true;
  if (text === "false" || text === "FALSE") return false;
  return text.length <= 12 && !isDigit(text.charCodeAt(0))
    ? BOOLEANS.get(text.trim().toLowerCase())
    : undefined;
}

const ANSWERS = new Map([
  ...["1", "yes", "y", "t", "ja", "oui", "si", "sí"].map((word) => [word, true] as const),
  ...["0", "no", "n", "f", "nein", "nee", "non"].map((word) => [word, false] as const),
]);

/** For a column that is known to hold booleans. */
export const readYesOrNo = (text: string): boolean | undefined =>
  readBoolean(text) ?? ANSWERS.get(text.trim().toLowerCase());

const FORMULA_GUARD = /^'+[-=+@\t\r]/;

/** Whether text starts with the apostrophe that keeps a spreadsheet from running it as a formula. */
export const isGuarded = (text: string): boolean => text[0] === "'" && FORMULA_GUARD.test(text);

/** A header's words, in lower case and without accents: "pickupLat (°)" gives pickup and lat. */
export function headerWords(name: string): string[] {
  return (
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .normalize("NFC")
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

const wordsOf = (list: string) => new Set(list.split(" "));

const TIME_NOUNS = wordsOf(
  "time timestamp datetime date ts epoch unix unixtime datum zeit zeitstempel fecha",
);
const TIME_ENDINGS = wordsOf("day created updated modified at on when");
const TIME_UNITS = wordsOf("utc gmt s sec secs seconds ms millis milliseconds");
const MEASURE_WORDS = wordsOf(
  "id by count total duration elapsed response wait lap latency cpu ns us bytes size per to",
);
const CODE_WORDS = wordsOf(
  "code zip zipcode postcode postal plz phone telephone tel mobile fax sku isbn ean ip version",
);

/** "Date added" and "created_at" do. "Sales to date" and "People at risk" do not. */
export function namesTime(name: string): boolean {
  const words = headerWords(name).filter((word) => !TIME_UNITS.has(word));
  if (words.some((word) => MEASURE_WORDS.has(word))) return false;
  return words.some((word) => TIME_NOUNS.has(word)) || TIME_ENDINGS.has(words.at(-1) ?? "");
}

/** "Zip code" and "App version" do. "Mobile sales" and "Lines of code" do not. */
export function namesCode(name: string): boolean {
  const words = headerWords(name).filter((word) => !/^(number|no|nr|address|\d+)$/.test(word));
  return CODE_WORDS.has(words.at(-1) ?? "") && !words.includes("of");
}
