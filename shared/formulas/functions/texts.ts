import { format } from "numfmt";
import { numberIn, TEXT_LENGTH, toNumber, toText } from "../coerce.ts";
import { folded } from "../compare.ts";
import { costs } from "../costs.ts";
import type { Budget } from "../host.ts";
import type { Operand } from "../ranges.ts";
import { cellsAcross, isValue, rangesOf, usedPart } from "../scan.ts";
import { isError, NA, VALUE, type Value } from "../values.ts";
import { Pattern } from "../wildcards.ts";
import {
  anything,
  cells,
  number,
  plain,
  pure,
  skippable,
  text,
  truth,
  whole,
  working,
  type Family,
} from "./define.ts";
import { toDigits } from "./rounding.ts";

/** Codes 128 to 159 of Windows-1252. The others are Unicode's. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LONGEST_FORMAT = 255;

const ofText = (compute: (text: string) => Value) => pure([text], compute);
const slow = { steps: costs.slow * 3 };

function formatted(value: number | string, pattern: string): Value {
  if (pattern === "" || pattern.length > LONGEST_FORMAT) return pattern === "" ? "" : VALUE;
  try {
    return format(pattern, value, { nbsp: false, dateErrorThrows: true, dateSpanLarge: false });
  } catch {
    return VALUE;
  }
}

function withDecimals(x: number, digits: number, pattern: (decimals: string) => string): Value {
  if (digits > 127) return VALUE;
  const decimals = digits > 0 ? `.${"0".repeat(digits)}` : "";
  return formatted(toDigits(x, digits, Math.round), pattern(decimals));
}

function joined(
  delimiter: string,
  skipsEmpty: boolean,
  operands: Operand[],
  budget: Budget,
): Value {
  const parts: string[] = [];
  let length = -delimiter.length;
  for (const operand of operands) {
    const ranges = rangesOf(operand).map((range) => (skipsEmpty ? usedPart(range) : range));
    const values = isValue(operand) ? [operand] : ranges.flatMap((one) => cellsAcross(one, budget));
    for (const value of values) {
      const part = toText(value);
      if (isError(part)) return part;
      if (part === "" && skipsEmpty) continue;
      length += delimiter.length + part.length;
      if (length > TEXT_LENGTH) return VALUE;
      parts.push(part);
    }
  }
  return parts.join(delimiter);
}

function substitute(whole: string, old: string, replacement: string, nth?: number): Value {
  if (nth !== undefined && nth < 1) return VALUE;
  const parts = old === "" ? [whole] : whole.split(old);
  if (nth === undefined) {
    const length = whole.length + (parts.length - 1) * (replacement.length - old.length);
    return length > TEXT_LENGTH ? VALUE : parts.join(replacement);
  }
  if (nth >= parts.length) return whole;
  return parts.slice(0, nth).join(old) + replacement + parts.slice(nth).join(old);
}

/** Where the nth delimiter starts and ends, counting from the end if `nth` is negative. */
function delimiterAt(within: string, delimiter: string, nth: number, matchesEnd: boolean) {
  const isForward = nth > 0;
  if (delimiter === "") return isForward ? [0, 0] : [within.length, within.length];
  let start = isForward ? -delimiter.length : within.length;
  for (let left = Math.abs(nth); left > 0; left--) {
    if (isForward) start = within.indexOf(delimiter, start + delimiter.length);
    else start = within.slice(0, start).lastIndexOf(delimiter);
    if (start >= 0) continue;
    const edge = isForward ? within.length : 0;
    return matchesEnd && left === 1 ? [edge, edge] : undefined;
  }
  return [start, start + delimiter.length];
}

const besideDelimiter = (side: "before" | "after") =>
  pure(
    [text, text, skippable(whole), truth, truth, skippable(anything)],
    (within, delimiter, nth = 1, ignoresCase = false, matchesEnd = false, fallback = NA) => {
      if (nth === 0 || (within !== "" && Math.abs(nth) > within.length)) return VALUE;
      const fold = (one: string) => (ignoresCase ? folded(one.replaceAll("İ", "i")) : one);
      const found = delimiterAt(fold(within), fold(delimiter), nth, matchesEnd);
      if (!found) return fallback;
      return side === "before" ? within.slice(0, found[0]) : within.slice(found[1]);
    },
  );

function numberValue(written: string, decimal = ".", group = decimal === "," ? "." : ","): Value {
  const [point, separator] = [decimal[0], group[0]];
  if (point === undefined || separator === undefined || point === separator) return VALUE;
  const [integer = "", ...fractions] = written.replace(/\s/g, "").split(point);
  if (fractions.length > 1 || fractions[0]?.includes(separator)) return VALUE;
  const digits = [integer.replaceAll(separator, ""), ...fractions].join(".");
  return digits === "" ? 0 : toNumber(digits);
}

const position = (index: number) => (index < 0 ? VALUE : index + 1);
const isOutside = (start: number, within: string) => start < 1 || start > within.length + 1;
/** Left out, it joins as an empty text and not as 0. */
const joinable = skippable(cells);

export const texts: Family = {
  CHAR: pure([whole], (code) =>
    code < 1 || code > 255 ? VALUE : (WINDOWS_1252[code - 128] ?? String.fromCharCode(code)),
  ),
  CLEAN: ofText((one) => one.replace(/[^ -\uffff]/g, "")),
  CODE: ofText((one) => {
    if (one === "") return VALUE;
    const [special, code] = [WINDOWS_1252.indexOf(one[0]!), one.charCodeAt(0)];
    return special >= 0 ? 128 + special : code < 256 ? code : "?".charCodeAt(0);
  }),
  CONCAT: working([joinable], ({ budget }) => (...operands) => {
    return joined(
      "",
      true,
      operands.map((operand) => operand ?? null),
      budget,
    );
  }),
  CONCATENATE: pure([text], (...parts) => parts.join("")),
  DOLLAR: pure(
    [number, whole],
    (x, digits = 2) => withDecimals(x, digits, (end) => `$#,##0${end};($#,##0${end})`),
    slow,
  ),
  EXACT: pure([text, text], (a, b) => a === b),
  FIND: pure([text, text, whole], (part, within, start = 1) =>
    isOutside(start, within) ? VALUE : position(within.indexOf(part, start - 1)),
  ),
  FIXED: pure(
    [number, skippable(whole), truth],
    (x, digits = 2, isUngrouped = false) =>
      withDecimals(x, digits, (end) => (isUngrouped ? "0" : "#,##0") + end),
    slow,
  ),
  HYPERLINK: pure([text, plain], (address, label = address) => label),
  LEFT: pure([text, whole], (one, count = 1) => (count < 0 ? VALUE : one.slice(0, count))),
  LEN: ofText((one) => one.length),
  LOWER: ofText((one) => one.toLowerCase()),
  MID: pure([text, whole, whole], (one, start, count) =>
    start < 1 || count < 0 ? VALUE : one.slice(start - 1, start - 1 + count),
  ),
  NUMBERVALUE: pure([text, skippable(text), skippable(text)], numberValue, { steps: costs.slow }),
  PROPER: ofText((one) =>
    one.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter) => letter.toUpperCase()),
  ),
  REPLACE: pure([text, whole, whole, text], (one, start, count, part) =>
    start < 1 || count < 0 ? VALUE : one.slice(0, start - 1) + part + one.slice(start - 1 + count),
  ),
  REPT: pure([text, whole], (one, times) => {
    if (times < 0 || one.length * times > TEXT_LENGTH) return VALUE;
    return one && one.repeat(times);
  }),
  RIGHT: pure([text, whole], (one, count = 1) =>
    count < 0 ? VALUE : one.slice(Math.max(0, one.length - count)),
  ),
  SEARCH: working([text, text, whole], ({ budget }) => {
    let last: { written: string; pattern: Pattern } | undefined;
    return (written, within, start = 1) => {
      if (last?.written !== written) last = { written, pattern: new Pattern(written, budget) };
      return isOutside(start, within) ? VALUE : position(last.pattern.search(within, start - 1));
    };
  }),
  SUBSTITUTE: pure([text, text, text, whole], substitute),
  T: pure([plain], (value) => (typeof value === "string" ? value : "")),
  TEXT: pure(
    [plain, text],
    (value, pattern) => {
      if (typeof value === "boolean") return toText(value);
      const read = typeof value === "string" ? numberIn(value) : (value ?? 0);
      return formatted(Number.isNaN(read) ? (value as string) : read, pattern);
    },
    slow,
  ),
  TEXTAFTER: besideDelimiter("after"),
  TEXTBEFORE: besideDelimiter("before"),
  TEXTJOIN: working(
    [text, skippable(truth), joinable],
    ({ budget }) =>
      (delimiter, skipsEmpty = true, ...operands) =>
        joined(
          delimiter,
          skipsEmpty,
          operands.map((operand) => operand ?? null),
          budget,
        ),
  ),
  TRIM: ofText((one) => one.replace(/ +/g, " ").replace(/^ | $/g, "")),
  UNICHAR: pure([whole], (code) => {
    if (code < 1 || code > 0x10ffff) return VALUE;
    return code >= 0xd800 && code <= 0xdfff ? NA : String.fromCodePoint(code);
  }),
  UNICODE: ofText((one) => one.codePointAt(0) ?? VALUE),
  // Excel leaves ß as it is, where JavaScript writes SS.
  UPPER: ofText((one) => one.replace(/[^ß]+/g, (part) => part.toUpperCase())),
  VALUE: pure([plain], (value) => (typeof value === "boolean" ? VALUE : toNumber(value))),
};
