import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { HINTED } from "../columns/reading.ts";
import { HIGH_BYTE_RUNS, asBuffer } from "./decode.ts";
import { UTF8, type Encoding } from "./unicode.ts";

/** Tells from a word's neighbours and letters how much it looks like real text, from -1 to 1. */
type WordTest = (word: string) => number;

const UNLIKELY = -1;
const hasOddCase = (word: string) => /\p{Ll}\p{Lu}/u.test(word.replace(/[a-z](?=[A-Z])/g, "-"));

/**
 * A language that adds a few letters to ASCII, so that its words are seldom made of those alone.
 * `never` matches spellings that it does not have, but that misread neighbours give.
 */
const latin =
  (letters: string, never?: RegExp): WordTest =>
  (word) => {
    const added = Array.from(word.toLowerCase()).filter((letter) => letter > "z");
    if (hasOddCase(word) || (added.length === word.length && word.length > 2)) return UNLIKELY;
    if (added.length === word.length) return 0.3;
    if (never?.test(word)) return 0;
    return added.every((letter) => letters.includes(letter)) ? 1 : 0;
  };

/** A script of its own, whose real text is mostly its frequent letters. */
const script =
  (whole: RegExp, frequent: string): WordTest =>
  (word) => {
    if (!whole.test(word) || hasOddCase(word)) return UNLIKELY;
    if (word.length === 1) return 0.2;
    const hits = Array.from(word.toLowerCase()).filter((letter) =>
      frequent.includes(letter),
    ).length;
    // Text in the wrong one of two Cyrillic code pages has its cases swapped.
    const capitals = word === word.toLowerCase() || word !== word.toUpperCase() ? 1 : 0.9;
    return Math.min(1, (1.1 * hits) / word.length) * capitals;
  };

/** Each double-byte code page keeps its everyday characters in one range of codes. */
const doubleByte =
  (name: string, ...everyday: [number, number][]): WordTest =>
  (word) => {
    const wide = Array.from(word).filter((letter) => letter > "z");
    // An accented letter and the one after it also pass for a double-byte character.
    if (wide.length === 1 && /[a-z]/.test(word)) return 0;
    const hits = wide.filter((letter) => {
      const bytes = iconv.encode(letter, name);
      const code = bytes.length === 2 ? bytes.readUInt16BE() : 0;
      return everyday.some(([first, last]) => code >= first && code <= last);
    });
    return (2 * hits.length) / wide.length - 1;
  };

const western = ["äöüßé", "áéíñóúüºª", "àèéìòù", "åäæöøé"]
  .map((letters) => latin(letters))
  .concat(
    latin("àâçéèêëîïôùûüœ", /ç[^aouâôû]/),
    latin("áâãàçéêíóôõúºª", /ç[^aouãõ]|õ(?!e)/),
    latin("áðéíóúýþæö", /.þ|ý$/),
  );
const cyrillic = script(/^\p{sc=Cyrillic}+$/u, "оеаинтсрвлкмдпуяіыг");

/** Commoner code pages come first, and win a tie. Each has a test for each of its languages. */
const codePages: Record<string, WordTest[]> = {
  "windows-1252": western,
  "windows-1250": [
    "ąćęłńóśźż",
    "áčďéěíňóřšťúůýž",
    "áäčďéíľňóôšťúýž",
    "áéíóöőúüű",
    "ăâîşţ",
    "čćđšž",
  ].map((letters) => latin(letters)),
  "EUC-KR": [doubleByte("EUC-KR", [0xb0a1, 0xc8fe])],
  Shift_JIS: [doubleByte("Shift_JIS", [0x8140, 0x8396], [0x889f, 0x9872])],
  GB18030: [doubleByte("GB18030", [0xb0a1, 0xd7f9])],
  "EUC-JP": [doubleByte("EUC-JP", [0xa1a1, 0xa5f6], [0xb0a1, 0xcfd3])],
  Big5: [doubleByte("Big5", [0xa440, 0xc67e])],
  "windows-1251": [cyrillic],
  "windows-1254": [latin("çğıöşüâi\u0307")],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"].map((letters) => latin(letters)),
  "windows-1253": [script(/^\p{sc=Greek}+$/u, "αάοόιίεέτσςνηήρκπμλ")],
  "windows-1255": [script(/^\p{sc=Hebrew}+$/u, "יוהלארמבתשנםעד")],
  "windows-1256": [script(/^\p{sc=Arabic}+$/u, "اليمونرتبةعدسه")],
  "windows-874": [script(/^\p{sc=Thai}+$/u, "านรอกเงมยลวดทสตะปบค\u0e31\u0e34\u0e35\u0e48\u0e49")],
  "KOI8-R": [cyrillic],
  macintosh: western,
  cp850: western,
};

const WORD_OR_SIGN = /[\p{L}\p{M}]+|[^\p{L}\p{M}\p{ASCII}]/gu;
const EVERYDAY_SIGN = /[€£¥°©®™§±²³½¼¾×·«»‘’‚“”„–—…•№¿¡´\u00a0\u3000-\u303f\uff01-\uff5e・]/;
const SIGN_IN_WORD = /\p{L}[^\p{L}\p{M}\p{ASCII}’´–—·\u00a0\u3000-\uffef]\p{L}/gu;

/** The mean likelihood of the words and signs outside ASCII, in the best-fitting language. */
function plausibility(text: string, languages: WordTest[]): number {
  const tokens = (text.match(WORD_OR_SIGN) ?? []).filter((token) => /\P{ASCII}/u.test(token));
  const brokenWords = text.match(SIGN_IN_WORD)?.length ?? 0;
  const scores = languages.map((test) => {
    let sum = -2 * brokenWords;
    for (const token of tokens) {
      if (token === "\ufffd") sum += 3 * UNLIKELY;
      else if (/^[\p{L}\p{M}]/u.test(token)) sum += test(token);
      else sum += EVERYDAY_SIGN.test(token) ? 1 : UNLIKELY;
    }
    return sum / Math.max(1, tokens.length);
  });
  // A list of international names fits no one language, but each of its words fits some.
  const mixed = tokens.filter((token) => languages.some((test) => test(token) === 1)).length;
  return Math.max(...scores, (0.9 * mixed - 2 * brokenWords) / Math.max(1, tokens.length) - 0.05);
}

const SAMPLE_BYTES = 16 * 1024;
const LONGEST_STRETCH = 1024;
// None of these bytes is ever the second of a double-byte character.
const STRETCH_END = /[\n\r\t ",;]/;

/** The first distinct stretches of the file that have bytes outside ASCII, read as Latin-1. */
async function sampleHighBytes(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const stretches = new Set<string>();
  let size = 0;
  let held = "";
  const take = (stretch: string) => {
    if (size >= SAMPLE_BYTES || !/[\x80-\xff]/.test(stretch) || stretches.has(stretch)) return;
    // Copied, because a slice would keep its whole chunk alive.
    stretches.add(structuredClone(stretch.slice(0, LONGEST_STRETCH)));
    size += Math.min(stretch.length, LONGEST_STRETCH);
  };

  for await (const chunk of chunks) {
    const text = held + asBuffer(chunk).toString("latin1");
    const found = (/[\x80-\xff]/.test(text) ? text : text.slice(-LONGEST_STRETCH)).split(
      STRETCH_END,
    );
    held = found.pop()!.slice(0, LONGEST_STRETCH);
    found.forEach(take);
    if (size >= SAMPLE_BYTES) break;
  }
  take(held);
  return [...stretches].join("\n");
}

/** Text in a code page is valid UTF-8 only by accident, in far fewer of its runs than this. */
const UTF8_SHARE = 0.5;
/** Most files in a code page are in this one, so another must read clearly better. */
const WESTERN_LEAD = 0.08;
const UTF8_MARK = "\xef\xbb\xbf";

/** A few words say little, so the code page of the sheet's last file wins any close contest. */
const HINTED_LEAD = 0.35;

/** The likeliest encoding of a file that is not valid UTF-8. */
export async function guessEncoding(
  chunks: AsyncIterable<Uint8Array>,
  hint?: string,
): Promise<Encoding> {
  const sample = await sampleHighBytes(chunks);
  const runs = sample.match(HIGH_BYTE_RUNS) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, "latin1")));
  if (sample.startsWith(UTF8_MARK) || valid.length >= runs.length * UTF8_SHARE) {
    const reason = "The file is UTF-8 but for some bytes, which are read as windows-1252.";
    return { name: UTF8, fallback: "windows-1252", reason, guessed: true };
  }

  const bytes = Buffer.from(sample, "latin1");
  const isHinted = (name: string) => name.toLowerCase() === hint?.toLowerCase();
  let best = { name: "", score: -Infinity };
  for (const [name, languages] of Object.entries(codePages)) {
    const usualLead = name === "windows-1252" ? WESTERN_LEAD : 0;
    const lead = isHinted(name) ? HINTED_LEAD : usualLead;
    const score = plausibility(iconv.decode(bytes, name), languages) + lead;
    if (score > best.score) best = { name, score };
  }
  if (isHinted(best.name)) return { name: best.name, reason: HINTED };
  const reason = "The file is not valid UTF-8, and its words read best in this code page.";
  return { name: best.name, reason, guessed: true };
}
