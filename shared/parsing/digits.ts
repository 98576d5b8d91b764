const ZERO = 48;

export const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** The whole number that `count` digits spell, or -1 where one of them is no digit. */
export function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return -1;
    value = value * 10 + code - ZERO;
  }
  return value;
}

/**
 * Turns full-width forms, typographic minus signs and no-break spaces into their ASCII kin, and
 * drops direction marks. Unlike NFKC it leaves "²" and "½" alone, which are not digits of a number.
 */
export function plainCharacters(text: string): string {
  // Most cells have only these, and need no change.
  if (!/[^ -~€£°¥\xc0-\u024f]/.test(text)) return text.trim();
  return text
    .replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2010-\u2013]/g, "-")
    .replace(/[\u200b\u200e\u200f\u202a-\u202e]/g, "")
    .replace(/\s/g, " ")
    .trim();
}
