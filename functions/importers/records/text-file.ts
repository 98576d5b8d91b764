import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { readRange } from "../archives/bytes.ts";
import { HEAD_BYTES } from "../file-kinds.ts";
import type { Guidance, SourceFile } from "../importer.ts";
import type { ReportBuilder } from "../report.ts";
import { chosenEncoding } from "../text/chosen.ts";
import { guessEncoding } from "../text/code-pages.ts";
import { decode } from "../text/decode.ts";
import { UTF8, decodeHead, detectUnicode, type Encoding } from "../text/unicode.ts";

/** A file as text, which may be read any number of times. */
export interface TextFile {
  name: string;
  size: number;
  encoding: Encoding;
  pieces(): AsyncIterable<string>;
}

const XML_ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

/** The text that a file starts with, for telling its format. */
export const startOf = (head: Uint8Array): string =>
  decodeHead(head, detectUnicode(head)).trimStart();

/** The encoding of this name, where there is one. */
export function namedEncoding(name: string, reason: string): Encoding | undefined {
  if (/^utf-?8$/i.test(name)) return { name: UTF8, reason };
  // What Windows programs call Latin-1 has their quotation marks and the euro sign in it.
  if (/^(iso[-_ ]?8859[-_ ]?1|latin-?1)$/i.test(name)) return { name: "windows-1252", reason };
  return iconv.encodingExists(name) ? { name, reason } : undefined;
}

export function reportEncoding(
  { name, reason, guessed, fallback }: Encoding,
  report: ReportBuilder,
): void {
  report.decide("encoding", name, reason);
  if (!guessed) return;
  const detail = `The file does not say how its text is encoded, and ${fallback ?? name} is a guess.`;
  report.warn("encoding-guessed", `${detail} If letters look wrong, choose another encoding.`);
}

/** The code page of a file that has proved not to be UTF-8. */
async function codePageOf(
  file: SourceFile,
  head: Uint8Array,
  { hints }: Guidance,
): Promise<Encoding> {
  const declared = XML_ENCODING.exec(startOf(head))?.[1] ?? UTF8;
  const isCodePage = !/^(utf|ucs|(us-)?ascii)/i.test(declared);
  const stated = isCodePage ? namedEncoding(declared, "The file declares it.") : undefined;
  return stated ?? guessEncoding(file.stream(), hints.encoding);
}

async function isAllUtf8(file: SourceFile): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let isInCharacter = false;
  const accepts = (chunk?: Uint8Array) => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  for await (const chunk of file.stream()) {
    if (!isInCharacter && isUtf8(chunk)) continue;
    if (!accepts(chunk)) return false;
    isInCharacter = (chunk.at(-1) ?? 0x80) >= 0x80;
  }
  return accepts();
}

/**
 * Settles a file's encoding from all of its bytes. UTF-8 goes before a declared code page, since
 * editors convert a file and leave its declaration as it was.
 */
export async function openText(file: SourceFile, guidance: Guidance): Promise<TextFile> {
  const { name, size } = file;
  const head = await readRange(file, { offset: 0, length: Math.min(size, HEAD_BYTES) });
  const detect = async () => {
    const unicode = detectUnicode(head);
    const holds = unicode.name !== UTF8 || (await isAllUtf8(file));
    return holds ? unicode : codePageOf(file, head, guidance);
  };
  const chosen = guidance.choices.encoding;
  const encoding = chosen ? chosenEncoding(chosen) : await detect();
  return { name, size, encoding, pieces: () => decode(file.stream(), encoding) };
}
