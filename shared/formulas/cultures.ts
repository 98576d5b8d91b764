import { Problem } from "../problem.ts";
import { germanWords } from "./german.ts";

/** How formulas are typed in one country. */
export interface Culture {
  decimal: "." | ",";
  /** Between arguments, and between the areas of a union. */
  list: "," | ";";
  /** Any of these may stand between the columns of an array. Between rows it is always `;`. */
  arrayColumn: string;
  /** The English for functions and values, by their name in capitals. */
  words: ReadonlyMap<string, string>;
}

export const english: Culture = { decimal: ".", list: ",", arrayColumn: ",", words: new Map() };

function supportedLocale(tag: string): Intl.Locale | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0 ? new Intl.Locale(tag) : undefined;
  } catch {
    return undefined;
  }
}

export function cultureOf(tag: string | undefined): Culture {
  if (!tag) return english;
  const locale = supportedLocale(tag);
  if (!locale) {
    const detail = `"${tag}" is not a known culture. Give a language tag such as en-US or de-DE.`;
    throw new Problem(422, "unknown-culture", detail);
  }
  const words = locale.language === "de" ? germanWords : english.words;
  const parts = new Intl.NumberFormat(tag).formatToParts(0.5);
  if (parts.some(({ type, value }) => type === "decimal" && value === ",")) {
    return { decimal: ",", list: ";", arrayColumn: ".\\", words };
  }
  // Intl knows no list separators. These two write a decimal point, and semicolons all the same.
  const isSwiss = locale.region === "CH" || locale.region === "LI";
  return { ...english, words, ...(isSwiss && { list: ";", arrayColumn: ",\\" }) };
}
