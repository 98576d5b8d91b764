import { isAscii, isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import iconv from "iconv-lite";
import type { Guidance, SourceFile } from "../../importer.ts";
import { namedEncoding } from "../../records/text-file.ts";
import { chosenEncoding } from "../../text/chosen.ts";
import { guessEncoding } from "../../text/code-pages.ts";
import { UTF8, type Encoding } from "../../text/unicode.ts";
import { readDbfRecords, textBytes, type DbfHeader, type Decode } from "./dbf.ts";

/** The language drivers that stand for each code page. */
const drivers: Record<string, number[]> = {
  cp437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  cp737: [106],
  cp850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  cp852: [31, 34, 35, 64, 100, 135],
  cp857: [107, 136],
  cp860: [36],
  cp861: [103],
  cp863: [28, 108],
  cp865: [8, 23, 102],
  cp866: [38, 101],
  Shift_JIS: [19, 123],
  GBK: [77, 122],
  cp949: [78, 121],
  Big5: [79, 120],
  macintosh: [4],
  "windows-874": [80, 124],
  "windows-1250": [200],
  "windows-1251": [201],
  "windows-1252": [3, 87, 88, 89],
  "windows-1253": [203],
  "windows-1254": [202],
  "windows-1255": [125],
  "windows-1256": [126],
  "windows-1257": [204],
};

/** Means whichever code page the writer's Windows had. */
const ANSI_DRIVER = 87;
const SAMPLE_TEXTS = 2_000;

/** A .cpg file has such forms as "UTF-8", "1250", "ANSI 1251" and "88592". */
function cpgEncoding(cpg: string): Encoding | undefined {
  const text = cpg.trim().replace(/^(ANSI|OEM)\s*/i, "");
  const name = text
    .replace(/^65001$/, UTF8)
    .replace(/^8859-?(\d+)$/, "ISO-8859-$1")
    .replace(/^(125\d|874)$/, "windows-$1")
    .replace(/^(\d+)$/, "cp$1");
  return namedEncoding(name, "The .cpg file names it.");
}

/** The first texts that are not ASCII. */
async function sampleTexts(dbf: SourceFile, header: DbfHeader): Promise<Buffer[]> {
  const fields = header.fields.filter(({ type }) => type === "C");
  const texts = header.fields.map(({ name }) => name).filter((name) => !isAscii(name));
  for await (const records of readDbfRecords(dbf, header)) {
    for (const record of records.filter((bytes) => !isAscii(bytes))) {
      const found = fields
        .map((field) => textBytes(record, field))
        .filter((text) => !isAscii(text));
      texts.push(...found.map((text) => Buffer.from(text)));
    }
    if (texts.length >= SAMPLE_TEXTS) break;
  }
  return texts;
}

/** A field's width may cut its last character in two. */
function withoutCutCharacter(text: Buffer): Buffer {
  if (isUtf8(text)) return text;
  const lead = text.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return lead >= text.length - 3 && text[lead]! >= 0xc2 ? text.subarray(0, lead) : text;
}

/** A code page's text is valid UTF-8 only by rare accident, so the bytes outrank any label. */
function isPlainlyUtf8(texts: Buffer[]): boolean {
  const whole = texts.map(withoutCutCharacter);
  return whole.every((text) => isUtf8(text)) && whole.some((text) => !isAscii(text));
}

export async function dbfEncoding(
  dbf: SourceFile,
  header: DbfHeader,
  cpg: string | undefined,
  guidance: Guidance,
): Promise<Encoding> {
  if (guidance.choices.encoding) return chosenEncoding(guidance.choices.encoding);

  const texts = await sampleTexts(dbf, header);
  const stated = cpg === undefined ? undefined : cpgEncoding(cpg);
  if (texts.length === 0) return stated ?? { name: UTF8, reason: "The text is all ASCII." };
  if (isPlainlyUtf8(texts)) return { name: UTF8, reason: "The text is valid UTF-8." };
  if (stated && stated.name !== UTF8) return stated;

  const driven = Object.keys(drivers).find((name) =>
    drivers[name]!.includes(header.languageDriver),
  );
  const fromDriver = driven && {
    name: driven,
    reason: "The .dbf file's language driver names it.",
  };
  if (fromDriver && header.languageDriver !== ANSI_DRIVER) return fromDriver;

  const lines = texts.flatMap((text) => [text, Buffer.from("\n")]);
  const guess = await guessEncoding(Readable.from(lines), guidance.hints.encoding);
  return fromDriver && guess.name === fromDriver.name ? fromDriver : guess;
}

export function decoderFor({ name, fallback = "windows-1252" }: Encoding): Decode {
  return (bytes) => {
    if (isAscii(bytes)) return bytes.toString("latin1");
    if (name !== UTF8) return iconv.decode(bytes, name);
    const whole = withoutCutCharacter(bytes);
    return isUtf8(whole) ? whole.toString() : iconv.decode(bytes, fallback);
  };
}
