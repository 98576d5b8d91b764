// Small changes to a sound input, which keep enough of it to reach far into a parser.
import type { Random } from "../../support/random.ts";

const NUMBERS = `0 -1 1 2 0.5 -0 255 1000 16385 65536 1048577 2958466 2147483648 9007199254740993
  1e21 1e308 -1e308 1e999 1e-320 NaN 0x10`.split(/\s+/);
const WORDS = ["", "__proto__", "constructor", "toString", "null", "true", "İ", "é\u0301", "😀"];
const SIGNS = [..."\"'`<>&;,:.|\\/()[]{}$#%@!?*=+-_~ \t\r\n\0\ufeff\u2028", "\ud800", "${", "]]>"];
const TOKEN = /-?\d+(?:\.\d+)?|\p{L}+|./gsu;

/** Long enough to overflow a recursion, and to stall a pattern that backtracks without end. */
const LONG_RUN = 20_000;

const repeated = (random: Random, text: string) =>
  text.repeat(random.pick([2, 3, 70, Math.ceil(LONG_RUN / (text.length || 1))]));

/** The text with one of the pattern's matches changed. */
function changeMatch(random: Random, text: string, pattern: RegExp, to: (was: string) => string) {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { 0: was, index } = random.pick(matches);
  return text.slice(0, index) + to(was) + text.slice(index + was.length);
}

function mutateTextOnce(random: Random, text: string): string {
  const tokens = text.match(TOKEN) ?? [""];
  const from = random.between(0, tokens.length - 1);
  const to = from + random.pick([1, 1, 2, 3, 8]);
  const stretch = tokens.slice(from, to).join("");
  const put = (middle: string) => [...tokens.slice(0, from), middle, ...tokens.slice(to)].join("");
  const number = () => changeMatch(random, text, /\d+(\.\d+)?/g, () => random.pick(NUMBERS));
  return random.pick([
    () => put(""),
    () => put(repeated(random, stretch)),
    () => put(repeated(random, random.pick(SIGNS)) + stretch),
    () => put(random.pick(SIGNS) + stretch),
    () => put(random.pick(tokens) + stretch),
    () => tokens.slice(0, from).join(""),
    () => changeMatch(random, text, /\p{L}+/gu, () => random.pick(WORDS)),
    () => changeMatch(random, text, /\p{L}+/gu, () => random.pick(text.match(/\p{L}+/gu)!)),
    number,
    number,
  ])();
}

const aFewTimes =
  <Value>(once: (random: Random, value: Value) => Value) =>
  (random: Random, value: Value): Value => {
    for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) value = once(random, value);
    return value;
  };

export const mutateText = aFewTimes(mutateTextOnce);

const escaped = (text: string) => text.replace(/[<&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Mostly leaves the XML well-formed, since a reader stops at once where it is not. */
export const mutateXml = aFewTimes((random, xml: string) => {
  const element = /<([\w:]+)(?: [^<>]*)?\/>|<([\w:]+)(?: [^<>]*)?>(?:(?!<\2[ >]).){0,300}?<\/\2>/gs;
  const innermost = /<([\w:]+)(?: [^<>]*)?(?:\/>|>[^<]*<\/\1>)/g;
  const some = random.pick([element, innermost]);
  const value = (was: string) =>
    random.chance(0.3) ? random.pick([...NUMBERS, ...WORDS]) : escaped(mutateText(random, was));
  return random.pick([
    () => changeMatch(random, xml, /(?<==")[^"]*/g, value),
    () => changeMatch(random, xml, /(?<=>)[^<]+(?=<\/)/g, value),
    () => changeMatch(random, xml, / [\w:]+="[^"]*"/g, () => ""),
    () => changeMatch(random, xml, some, () => ""),
    () => changeMatch(random, xml, some, (was) => repeated(random, was)),
    () => changeMatch(random, xml, some, (was) => was + random.pick(xml.match(some)!)),
    () => mutateTextOnce(random, xml),
  ])();
});

export const mutateBytes = aFewTimes((random, original: Buffer): Buffer => {
  const bytes = Buffer.from(original);
  if (bytes.length < 8) return bytes;
  const at = random.between(0, bytes.length - 8);
  const aligned = at - (at % 4);
  const count = random.pick([0, 1, 2, -1, 255, 65_535, 2 ** 24, 2 ** 31 - 1, -(2 ** 31)]);
  if (random.chance(0.1)) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 3)]);
  random.pick([
    () => bytes.writeUInt8(random.between(0, 255), at),
    () => bytes.writeUInt8(bytes[at]! ^ (1 << random.between(0, 7)), at),
    () => bytes.writeInt32LE(count, random.pick([at, aligned])),
    () => bytes.writeInt32BE(count, aligned),
    () => bytes.writeDoubleLE(random.pick([NaN, Infinity, -1e308, 91, 0]), aligned),
  ])();
  return bytes;
});

type Holder = Record<string, unknown>;

const placesIn = (value: unknown): [Holder, string][] =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, member]) => [
        [value as Holder, key],
        ...placesIn(member),
      ])
    : [];

/** Mostly keeps each member's type, since a schema stops at once where it differs. */
export const mutateJson = aFewTimes((random, original: unknown) => {
  const copy = structuredClone(original);
  const places = placesIn(copy);
  if (places.length === 0) return copy;
  const [holder, key] = random.pick(places);
  const was = holder[key];
  const valueAt = ([other, name]: [Holder, string]) => structuredClone(other[name]);
  const alike = () => {
    if (typeof was === "number") return Number(random.pick(NUMBERS));
    if (typeof was === "string") return mutateText(random, was);
    return Array.isArray(was) ? random.pick([[], [...was, ...was], was.toReversed()]) : !was;
  };
  const value = random.pick([
    alike,
    alike,
    alike,
    () => valueAt(random.pick(places.filter(([, name]) => name === key))),
    () => valueAt(random.pick(places)),
    () => random.pick([null, undefined, [], {}, "", [[]], "__proto__"]),
  ])();
  holder[key] = value;
  return JSON.parse(JSON.stringify(copy)) as unknown;
});
