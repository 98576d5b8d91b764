import type { Position } from "./addresses.ts";
import type { Culture } from "./cultures.ts";
import { matchAt, readA1, readPlace, readR1C1, readTablePart, WORD } from "./read-reference.ts";
import type { Constant, Place, Reference } from "./tree.ts";
import { errorNamed, REF } from "./values.ts";

type Meaning =
  | { kind: "constant"; value: Constant }
  | { kind: "reference"; to: Reference }
  /** A name and its opening parenthesis. */
  | { kind: "function"; name: string }
  /** An operator or a bracket, as it is written in English. */
  | { kind: "sign"; sign: string }
  | { kind: "fault"; reason: string }
  | { kind: "end" };

export type Token = Meaning & {
  /** Offsets into the text, from 0. */
  start: number;
  end: number;
  /** The white space in front. */
  space: string;
};

export interface Notation {
  culture: Culture;
  /** The cell that relative R1C1 references count from. Absent in A1. */
  r1c1?: Position;
  isSheet?: ((name: string) => boolean) | undefined;
}

type Read = [meaning: Meaning, length: number];

const SPACE = /\s*/y;
const TEXT = /"(?:[^"]|"")*"/y;
const ERROR = /#(?:N\/A|NV\b|[A-Z/0]+[!?])/iy;
const LETTERS = /\p{L}+/uy;
const SIGN = /<>|<=|>=|[-+*/^&=<>%:(){}@#]/y;
const NUMBER = {
  ".": /(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?/iy,
  ",": /\d+(?:,\d+)?(?:E[+-]?\d+)?/iy,
};

const fault = (reason: string, length = 1): Read => [{ kind: "fault", reason }, length];
const constant = (value: Constant, length: number): Read => [{ kind: "constant", value }, length];
const sign = (text: string): Read => [{ kind: "sign", sign: text }, text.length];

function inEnglish(word: string, { words }: Culture): string {
  const capitals = word.toUpperCase();
  return words.get(capitals) ?? capitals;
}

function truthValue(word: string, culture: Culture): Read | undefined {
  const english = inEnglish(word, culture);
  if (english !== "TRUE" && english !== "FALSE") return undefined;
  return constant(english === "TRUE", word.length);
}

function readLiteral(text: string, start: number, culture: Culture): Read | undefined {
  if (text[start] === '"') {
    const quoted = matchAt(TEXT, text, start);
    if (quoted === undefined) return fault('the text has no closing "', text.length - start);
    return constant(quoted.slice(1, -1).replaceAll('""', '"'), quoted.length);
  }
  const code = matchAt(ERROR, text, start);
  const error = code && errorNamed(inEnglish(code, culture));
  if (error) return constant(error, code.length);
  const digits = matchAt(NUMBER[culture.decimal], text, start);
  if (digits === undefined) return undefined;
  const number = Number(digits.replace(",", "."));
  return Number.isFinite(number)
    ? constant(number, digits.length)
    : fault(`${digits} is too large a number`, digits.length);
}

/** What stands after `Sheet1!`, or with no sheet in front. */
function readTarget(text: string, start: number, place: Place, notation: Notation) {
  const reference = (to: Reference, length: number): Read => [{ kind: "reference", to }, length];
  const area = notation.r1c1 ? readR1C1(text, start, notation.r1c1) : readA1(text, start);
  if (area) return reference({ kind: "area", ...place, area: area.value }, area.length);

  const word = matchAt(WORD, text, start) ?? "";
  const end = start + word.length;
  if (text[end] === "[") {
    const part = readTablePart(text, end);
    if (!part) return fault("expected a column such as [@price] or Orders[price]", word.length + 1);
    const to: Reference = { kind: "table", ...place, ...(word && { table: word }), ...part.value };
    return reference(to, word.length + part.length);
  }
  if (word === "") return undefined;
  if (notation.r1c1 && readA1(word, 0)) {
    return fault(`${word} is an A1 address, but the formula is given in R1C1`, word.length);
  }
  if (/^R\d+C\d+$/i.test(word)) {
    const reason = notation.r1c1
      ? "lies outside any sheet"
      : "is an R1C1 address, but the formula is given in A1";
    return fault(`${word} ${reason}`, word.length);
  }
  return reference({ kind: "name", ...place, name: word }, word.length);
}

function readReference(text: string, start: number, notation: Notation): Read | undefined {
  // Excel writes #REF!A1 once the sheet has gone, and Sheet1!#REF! once the cells have.
  const isLost = (at: number) => text.slice(at, at + 5).toUpperCase() === "#REF!";
  if (isLost(start)) {
    const rest = isLost(start + 5) ? 5 : readTarget(text, start + 5, {}, notation)?.[1];
    return constant(REF, 5 + (rest ?? 0));
  }
  const place = readPlace(text, start, notation.isSheet);
  if (!place) return readTarget(text, start, { position: start + 1 }, notation);
  const after = start + place.length;
  if (isLost(after)) return constant(REF, place.length + 5);
  const target = readTarget(text, after, { ...place.value, position: start + 1 }, notation);
  return target
    ? [target[0], place.length + target[1]]
    : fault('expected a cell, a range or a name after the "!"', place.length);
}

function readInArray(text: string, start: number, culture: Culture): Read {
  const character = text[start]!;
  if (culture.arrayColumn.includes(character)) return sign(",");
  if (";}-+".includes(character)) return sign(character);
  return (
    readLiteral(text, start, culture) ??
    truthValue(matchAt(LETTERS, text, start) ?? "", culture) ??
    fault("an array holds only numbers, texts, TRUE, FALSE and errors")
  );
}

function readToken(text: string, start: number, notation: Notation): Read {
  const { culture } = notation;
  const character = String.fromCodePoint(text.codePointAt(start)!);
  if (character === culture.list) return sign(",");

  const word = matchAt(WORD, text, start);
  if (word !== undefined) {
    const next = text[start + word.length];
    if (next === "(") {
      const name = culture.words.get(word.toUpperCase()) ?? word;
      return [{ kind: "function", name }, word.length + 1];
    }
    const truth = next === "!" ? undefined : truthValue(word, culture);
    if (truth) return truth;
  }
  const read = readReference(text, start, notation) ?? readLiteral(text, start, culture);
  if (read) return read;
  const written = matchAt(SIGN, text, start);
  if (written) return sign(written);
  if (character === "'") return fault(`expected a sheet's name in quotes, followed by "!"`);
  const hint = `: arguments are separated by "${culture.list}" and decimals by "${culture.decimal}"`;
  const reason = `"${character}" cannot stand here${",;.".includes(character) ? hint : ""}`;
  return fault(reason, character.length);
}

/** Never throws, as half-typed formulas come here too. The last token is the end. */
export function tokenize(text: string, notation: Notation): Token[] {
  const tokens: Token[] = [];
  const [opening = "", indent = ""] = /^(\s*)=/.exec(text) ?? [];
  let isInArray = false;
  for (let end = opening.length; ;) {
    const gap = matchAt(SPACE, text, end)!;
    const space = tokens.length === 0 ? indent + gap : gap;
    const start = end + gap.length;
    if (start === text.length) return [...tokens, { kind: "end", start, end: start, space }];
    const read: Read = isInArray
      ? readInArray(text, start, notation.culture)
      : readToken(text, start, notation);
    const [meaning, length] = read;
    end = start + length;
    tokens.push({ ...meaning, start, end, space });
    if (meaning.kind === "sign" && "{}".includes(meaning.sign)) isInArray = meaning.sign === "{";
  }
}
