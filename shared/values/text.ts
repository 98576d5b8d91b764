// One fixed locale, so that every instance and every reader gets the same order.
const collator = new Intl.Collator("en", { numeric: true });

/**
 * Orders text as people expect: `apple`, `Banana`, `éclair`, `item 2`, `item 10`. Only the same
 * text is equal, so that `01` and `1` stay two groups.
 */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  ς: "σ",
};
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");

/** Latin, Greek and Cyrillic accents only: in other scripts a mark makes another letter. */
const ACCENTS = /[\u0300-\u036f]/g;

/** Text as search compares it, without case or accents. Each character folds by itself. */
export const foldText = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(ACCENTS, "")
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter]!);
