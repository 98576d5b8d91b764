// Text with fields, such as `Invoice ${item.number}` or `${=SUM(Sales!B:B) | #,##0}`.
import { readFormat, readMember, TemplateError, templateOf } from "../templates/parse.ts";

export type Field = { format?: string; position: number } & (
  | { formula: string }
  /** `item.total` is `["item", "total"]`. */
  | { names: string[] }
);

const NAME = /\s*([A-Za-z]\w*)/y;
const CLOSERS: Record<string, string> = { '"': '"', "'": "'", "[": "]", "{": "}" };

/** A formula ends at the first `|` or `}` that is in no text, sheet name, column name or array. */
function formulaEnd(source: string, start: number): number {
  const open: string[] = [];
  for (let at = start; at < source.length; at++) {
    const [character, awaited] = [source[at]!, open.at(-1)];
    const isQuoted = awaited === '"' || awaited === "'";
    // Between square brackets, an apostrophe only escapes the next character.
    if (awaited === "]" && character === "'") at++;
    else if (character === awaited) open.pop();
    else if (!awaited && (character === "|" || character === "}")) return at;
    else if (!isQuoted && character in CLOSERS) open.push(CLOSERS[character]!);
  }
  return source.length;
}

function readNames(source: string, start: number) {
  NAME.lastIndex = start;
  const first = NAME.exec(source);
  if (!first) {
    throw new TemplateError(start, "expected a field, such as ${item.name} or ${=Total}.");
  }
  const names = [first[1]!];
  let end = NAME.lastIndex;
  for (let member; (member = readMember(source, end)); end = member.end) names.push(member.name);
  return { names, end };
}

function readField(source: string, position: number): { part: Field; end: number } {
  const start = position + "${".length;
  if (source.slice(start).trimStart().startsWith("=")) {
    const after = formulaEnd(source, start);
    const { format, end } = readFormat(source, after, position);
    return { part: { formula: source.slice(start, after).trim(), format, position }, end };
  }
  const { names, end: after } = readNames(source, start);
  const { format, end } = readFormat(source, after, position);
  return { part: { names, format, position }, end };
}

/** @throws {TemplateError} */
export const parseFields = (source: string): (string | Field)[] => templateOf(source, readField);

/** Text that stays as it is, whatever it holds. */
export const withoutFields = (text: string): string => text.replaceAll("${", "\\${");
