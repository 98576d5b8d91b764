import { plainCharacters } from "./digits.ts";

export type DecimalMark = "." | ",";

/** A number, and how it was written. */
export interface WrittenNumber {
  value: number;
  /** Digits after the decimal mark. */
  decimals: number;
  grouped: boolean;
  /** `%`, a currency, or empty. */
  unit: string;
  /** `1.5e3` can only be a number, while `12E3` may be a code. */
  exponent: "none" | "clear" | "bare";
  /** It has a leading zero, is past 2^53 or looks like a phone number: its digits are the value. */
  code: boolean;
  /** It has more digits than a double holds. */
  rounded: boolean;
}

const ZERO = 48;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;

/** Up to here the digits and the power of ten are exact, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const DOUBLE_DIGITS = 17;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** Past this, the last of 17 digits may be cents, not the noise of a printed double. */
const LARGE_WHOLE_DIGITS = 10;
const PHONE_DIGITS = 8;
const LONGEST_NUMBER = 80;

/**
 * The quick way for the usual shape, such as `-12.5`, between two offsets of `text`. Gives NaN for
 * anything else, which `readNumber` may still read.
 */
export function readPlainNumber(
  text: string,
  start: number,
  end: number,
  mark: DecimalMark,
): number {
  const markCode = mark === "." ? POINT : COMMA;
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  if (first >= end) return NaN;

  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === markCode && markAt < 0) markAt = at;
    else return NaN;
  }

  const whole = (markAt < 0 ? end : markAt) - first;
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (whole === 0 || whole > EXACT_DIGITS || markAt === end - 1) return NaN;
  if (whole > 1 && text.charCodeAt(first) === ZERO) return NaN;
  if (digits === 0) return 0;

  if (whole + decimals > EXACT_DIGITS) {
    // Programs print doubles at this length.
    if (mark !== "." || digits >= 10 ** DOUBLE_DIGITS || whole > LARGE_WHOLE_DIGITS) return NaN;
    return Number(text.slice(start, end)) || NaN;
  }
  const value = digits / POWERS_OF_TEN[decimals]!;
  return first > start ? -value : value;
}

// Only well-known codes: with every ISO code, "TOP 10" and "ALL 5" would be amounts.
const CURRENCY =
  String.raw`(?:US|AU|CA|NZ|HK|MX|NT|[ACRS])?\$|\p{Sc}|kr\.?|zł|Kč|Ft|円|元|` +
  "USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR";
const AMOUNT = new RegExp(
  String.raw`^([-+(]?) ?(?:(${CURRENCY}) ?)?([-+(]?)` +
    String.raw`([\d.,](?:[\d.,'’ ]*[\d.,])?)([eE][-+]?\d{1,3})?` +
    String.raw`([-)]?) ?(%|${CURRENCY})?(\)?)$`,
  "u",
);

/** The whole part is plain, in threes, or in the Indian twos and a three. */
const digitsPattern = (mark: DecimalMark, groupMarks: string) =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${groupMarks}])\d{3}(?:\2\d{3})*` +
      (mark === "." ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : "") +
      String.raw`)(?:[${mark}](\d+))?$`,
  );
const DIGITS = { ".": digitsPattern(".", ",'’ "), ",": digitsPattern(",", ".'’ ") };

/** By what stands before and after the digits. */
const SIGNS = new Map([
  ["|", 1],
  ["+|", 1],
  ["-|", -1],
  ["|-", -1],
  ["(|)", -1],
]);

/** Whether a double prints as these digits, in its shortest form or at their length. */
const keepsDigits = (value: number, digits: string) =>
  [undefined, digits.length - 1].some((decimals) =>
    value.toExponential(decimals).replace(".", "").startsWith(`${digits}e`),
  );

/** Reads a number as people write it: `1.234,56`, `(12.50)`, `€12`, `12 %`, `1.5e3`. */
export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const amount = AMOUNT.exec(plainCharacters(text));
  if (!amount) return undefined;

  const [, lead, prefix, innerLead, body, power, innerTail, suffix, tail] = amount;
  const sign = SIGNS.get(`${lead}${innerLead}|${innerTail}${tail}`);
  const parts = DIGITS[mark].exec(body!);
  if (!sign || !parts || (prefix && suffix)) return undefined;

  const [, writtenWhole = "", , fraction = ""] = parts;
  const whole = writtenWhole.replace(/\D/g, "");
  const unit = prefix ?? suffix ?? "";
  // Moving the exponent, not dividing, keeps 1.1% at exactly 0.011.
  const exponent = Number(power?.slice(1) ?? 0) - (unit === "%" ? 2 : 0);
  const magnitude = Number(`${whole || 0}.${fraction}e${exponent}`);
  const significant = (whole + fraction).replace(/^0+|0+$/g, "");
  if (magnitude === Infinity || (magnitude === 0 && significant !== "")) return undefined;

  const grouped = whole.length < writtenWhole.length;
  const isPhone = lead === "+" && !fraction && !unit && !/,/.test(body!);
  return {
    value: magnitude === 0 ? 0 : sign * magnitude,
    decimals: fraction.length,
    grouped,
    unit,
    exponent: !power ? "none" : fraction || /[-+]/.test(power) ? "clear" : "bare",
    code:
      /^0\d/.test(whole) ||
      Number(whole) > Number.MAX_SAFE_INTEGER ||
      (isPhone && whole.length >= PHONE_DIGITS),
    rounded: significant.length > EXACT_DIGITS && !keepsDigits(magnitude, significant),
  };
}
