import type { Numbering } from "#shared/api/reports/content.ts";

const numerals = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const MOST_ROMAN = 3_999;

function roman(number: number): string {
  if (number > MOST_ROMAN) return String(number);
  const found = numerals.find(([, value]) => value <= number);
  return found ? found[0] + roman(number - found[1]) : "";
}

function letters(number: number): string {
  if (number === 0) return "";
  return letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

export function formatOrdinal(number: number, numbering: Numbering): string {
  if (numbering === "1") return String(number);
  const text = numbering.toLowerCase() === "i" ? roman(number) : letters(number);
  return numbering === "A" || numbering === "I" ? text.toUpperCase() : text;
}
