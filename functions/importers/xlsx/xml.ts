import { SaxesParser } from "saxes";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { readRange } from "../archives/bytes.ts";
import type { SourceFile } from "../importer.ts";
import { decode } from "../text/decode.ts";
import { UTF8, detectUnicode } from "../text/unicode.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix, which differs from one program to the next. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The parser holds a run of text until its end, so this bounds its memory. */
const LONGEST_RUN = 8 * limits.textCellBytes;
/** Far more styles, or parts, than Excel allows. */
const MOST_LISTED = 500_000;

export const damagedWorkbook = (fault: string): Problem =>
  new Problem(
    422,
    "damaged-workbook",
    `The workbook is damaged: ${fault}. Open it in a spreadsheet program, and save it again.`,
  );

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** Parses a part of a workbook, and pauses after each piece so that the caller can take results. */
export async function* parseInSteps(part: SourceFile, handler: XmlHandler): AsyncGenerator<void> {
  const damaged = (fault: string) => damagedWorkbook(`its part ${quote(part.name)} ${fault}`);
  const parser = new SaxesParser();
  let depth = 0;
  let run = 0;
  parser.on("error", ({ message }) => {
    throw damaged(`is not well-formed XML (${message.replace(/\.$/, "")})`);
  });
  parser.on("doctype", () => {
    throw damaged("has a DOCTYPE, whose entities Cartable never expands");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > limits.nesting) throw damaged(`nests deeper than ${limits.nesting} levels`);
    run = 0;
    handler.open(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    handler.close?.(localName(name));
  });
  parser.on("text", (text) => handler.text?.(text));
  parser.on("cdata", (text) => handler.text?.(text));

  const encoding = {
    ...detectUnicode(await readRange(part, { offset: 0, length: 4 })),
    fallback: UTF8,
  };
  for await (const piece of decode(part.stream(), encoding)) {
    if ((run += piece.length) > LONGEST_RUN) throw damaged("has more text than a cell can hold");
    parser.write(piece);
    yield;
  }
  parser.close();
}

export async function parse(part: SourceFile, handler: XmlHandler): Promise<void> {
  const steps = parseInSteps(part, handler);
  while (!(await steps.next()).done);
}

/** For a list that is held whole: a few packed kilobytes can stand for millions of entries. */
export function checkListLength(length: number, part: SourceFile): void {
  if (length <= MOST_LISTED) return;
  const most = formatCount(MOST_LISTED);
  throw damagedWorkbook(`its part ${quote(part.name)} lists more than ${most} things of one kind`);
}

/** The attributes of each element of this name in a small part. */
export async function elementsOf(
  part: SourceFile,
  wanted: string,
  isKept: (attributes: Attributes) => boolean = () => true,
): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await parse(part, {
    open(name, attributes) {
      if (name === wanted && isKept(attributes)) checkListLength(found.push(attributes), part);
    },
  });
  return found;
}

export const isTrue = (attribute: string | undefined): boolean =>
  attribute === "1" || attribute === "true";

/** A reference to another part, whatever prefix the relationships' namespace has. */
export const relationshipId = (attributes: Attributes): string | undefined =>
  Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
