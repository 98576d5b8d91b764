import { iso31661 } from "iso-3166/1.js";
import type { Cell } from "../values/cell.ts";
import { foldText } from "../values/text.ts";
import { ALIASES } from "./aliases.ts";

export interface Country {
  /** ISO 3166-1 alpha-2. */
  code: string;
  /** ISO 3166-1 numeric, in three digits. Kosovo has none. */
  numeric?: string;
  name: string;
}

/** Names are known in these languages. Where two countries share one, the earlier language wins. */
const LANGUAGES = ["en", "fr", "de", "es", "it", "pt", "nl", "sv", "pl"];

const SPELLED_OUT: Readonly<Record<string, string>> = {
  st: "saint",
  is: "islands",
  rep: "republic",
  dem: "democratic",
};
const FILLERS = new Set(["the", "of", "and"]);

/** A name's words in order of spelling, so that "Korea, Republic of" is "Republic of Korea". */
function keyOf(name: string): string {
  const words = foldText(name)
    .replace(/(?<=\b\p{L})\.(?=\p{L}\b)|['’]/gu, "")
    .match(/[\p{L}\p{N}]+/gu);
  // A lone word may be a code, such as IS, ST or AND.
  if (!words || words.length === 1) return words?.[0] ?? "";
  return words
    .filter((word) => !FILLERS.has(word))
    .map((word) => (Object.hasOwn(SPELLED_OUT, word) ? SPELLED_OUT[word]! : word))
    .sort()
    .join(" ");
}

function indexCountries(): Map<string, Country> {
  const namers = LANGUAGES.map((language) => new Intl.DisplayNames(language, { type: "region" }));
  const standard = [
    ...iso31661,
    { alpha2: "XK", alpha3: "XKK", numeric: undefined, name: "Kosovo" },
  ];
  const byKey = new Map<string, Country>();
  const add = (country: Country, name?: string) => {
    if (name && !byKey.has(keyOf(name))) byKey.set(keyOf(name), country);
  };
  const countries = standard.map(({ alpha2: code, alpha3, numeric, name }) => {
    const country = { code, numeric, name: namers[0]!.of(code) ?? name };
    const codes = [code, alpha3, numeric, numeric && String(Number(numeric))];
    for (const each of [...codes, name, ...(ALIASES[code] ?? [])]) add(country, each);
    return country;
  });
  for (const namer of namers) {
    for (const country of countries) add(country, namer.of(country.code));
  }
  return byKey;
}

let countriesByKey: Map<string, Country> | undefined;

/** No country's name is longer. */
const LONGEST_NAME = 100;

/** The country that a cell names, by a name, an alias or a code. Case and accents are ignored. */
export function matchCountry(cell: Cell): Country | undefined {
  const isCode = typeof cell === "number" && Number.isInteger(cell) && cell > 0;
  const isName = typeof cell === "string" && cell.length <= LONGEST_NAME;
  if (!isCode && !isName) return undefined;
  return (countriesByKey ??= indexCountries()).get(keyOf(String(cell)));
}
